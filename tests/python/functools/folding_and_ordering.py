#lang python
from functools import cmp_to_key, reduce, total_ordering


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


print(reduce(lambda a, b: f"({a}{b})", "abc"), reduce(max, [], None))  # expect: ((ab)c) None
attempt(lambda: reduce(max, []))  # expect: TypeError reduce() of empty iterable with no initial value
attempt(lambda: reduce(max, 1))  # expect: TypeError reduce() arg 2 must support iteration
descending = cmp_to_key(lambda a, b: b - a)
print(sorted([1, 3, 2], key=descending), descending(1) >= descending(2), descending(4).obj)  # expect: [3, 2, 1] True 4
attempt(lambda: descending(1) < 2)  # expect: TypeError other argument must be K instance

for name in "__lt__", "__le__", "__gt__", "__ge__":
    class Size:
        def __init__(self, value):
            self.value = value

        def __eq__(self, other):
            return self.value == other.value

    setattr(Size, name, lambda self, other: getattr(self.value, name)(getattr(other, "value", None)))
    one = total_ordering(Size)(1)
    print([(each < one, each <= one, each > one, each >= one) for each in map(Size, range(3))])
# expect: [(True, True, False, False), (False, True, False, True), (False, False, True, True)]
# expect: [(True, True, False, False), (False, True, False, True), (False, False, True, True)]
# expect: [(True, True, False, False), (False, True, False, True), (False, False, True, True)]
# expect: [(True, True, False, False), (False, True, False, True), (False, False, True, True)]
attempt(lambda: one < 1)  # expect: TypeError '<' not supported between instances of 'Size' and 'int'
attempt(lambda: total_ordering(type("Bare", (), {})))
# expect: ValueError must define at least one ordering operation: < > <= >=
