#lang python
from bisect import bisect, bisect_left, insort, insort_left


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


items = [1, 2, 2, 2, 5]
print(bisect_left(items, 2), bisect(items, 2), bisect(items, 2, 0, 2), bisect_left(items, 0, lo=3), bisect("ace", "d"))
# expect: 1 4 2 3 2
print(bisect_left(range(4611686018427387903), 4611686018427387900), bisect(range(99), 50, key=lambda n: n * n))
# expect: 4611686018427387900 8
words = ["a", "bb"]
insort(words, "cc", key=len)
insort_left(words, "dd", key=len)
print(words)  # expect: ['a', 'dd', 'bb', 'cc']
attempt(lambda: bisect(items, 1, -1))  # expect: ValueError lo must be non-negative
attempt(lambda: bisect({1: 2}, 1))  # expect: TypeError dict is not a sequence
