#lang python
from itertools import count, cycle, islice, repeat


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


numbers = count(10, -3)
print(next(numbers), next(numbers), numbers, count(), count(0.5, 1.0))
# expect: 10 7 count(4, -3) count(0) count(0.5, 1.0)
print(list(islice(count(0, 0.25), 3)), next(count(4611686018427387903)))  # expect: [0, 0.25, 0.5] 4611686018427387903
print(list(islice(cycle(c for c in "ab"), 5)), list(cycle([])))  # expect: ['a', 'b', 'a', 'b', 'a'] []
thrice = repeat("x", 3)
print(next(thrice), thrice, list(thrice), repeat(1), list(repeat(1, -1)))
# expect: x repeat('x', 0) ['x', 'x'] repeat(1) []
attempt(lambda: count("1"))  # expect: TypeError a number is required
attempt(lambda: repeat(1, None))  # expect: TypeError 'NoneType' object cannot be interpreted as an integer
attempt(lambda: len(count()))  # expect: TypeError object of type 'itertools.count' has no len()
