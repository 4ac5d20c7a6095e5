#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


print(sum([]), sum(range(5), 10), sum([1, 2.5]), sum([[1], [2]], []), sum([(1,)], start=()), sum([0.5, 0.25]))
# expect: 0 20 3.5 [1, 2] (1,) 0.75
start = [0]
print(sum([[1]], start), start)  # expect: [0, 1] [0]
show(lambda: sum(["a"]))  # expect: TypeError: unsupported operand type(s) for +: 'int' and 'str'
show_class(lambda: sum(["a"], ""))  # expect: TypeError
print(any([]), all([]), any([0, "x"]), all([1, ""]))  # expect: False True True False
it = iter([0, 1, 2, 0, 3])
print(any(it), all(it), list(it))  # expect: True False [3]
