#lang python
from functools import partial, partialmethod, reduce


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


def given(*args, **kwargs):
    return args, kwargs


first = partial(given, 1, a=2)
second = partial(first, 3, b=4)
print(second(5, a=6), second.func is given, second.args, second.keywords, partial(max, 1, key=abs))
# expect: ((1, 3, 5), {'a': 6, 'b': 4}) True (1, 3) {'a': 2, 'b': 4} functools.partial(<built-in function max>, 1, key=<built-in function abs>)
attempt(lambda: partial(1))  # expect: TypeError the first argument must be callable


class Cell:
    def put(self, *args, **kwargs):
        return type(self).__name__, args, kwargs

    put_one = partialmethod(put, 1, a=2)
    put_two = partialmethod(put_one, 2)
    from_class = partialmethod(classmethod(put), 3)
    is_number = partialmethod(isinstance, int)
    # Neither of these becomes a method.
    unbound = partial(given, 0)
    fold = reduce


cell = Cell()
print(cell.put_one(a=3), cell.put_two(), Cell.from_class(), cell.is_number())
# expect: ('Cell', (1,), {'a': 3}) ('Cell', (1, 2), {'a': 2}) ('type', (3,), {}) False
print(cell.unbound(), cell.fold(max, [1, 2]))  # expect: ((0,), {}) 2


class Shouting(partial):
    def __call__(self, *args):
        return super().__call__(*args).upper()


print(Shouting(max, "a")("b"), partial(Shouting(max, "a"), "c")())  # expect: B C
