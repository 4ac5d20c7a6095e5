#lang python
from itertools import chain, tee, zip_longest


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


def noisy(text):
    for each in text:
        print("giving", each)
        yield each


print(list(chain("ab", [], [1])), list(chain.from_iterable(["ab", "c"])), type(chain()))
# expect: ['a', 'b', 1] ['a', 'b', 'c'] <class 'itertools.chain'>
broken = chain([1], 2, [3])
print(next(broken))  # expect: 1
attempt(lambda: next(broken))  # expect: TypeError 'int' object is not iterable
print(list(broken))  # expect: []
print(list(zip_longest("abc", [1], fillvalue=0)), list(zip_longest()))  # expect: [('a', 1), ('b', 0), ('c', 0)] []
first, second = tee(noisy("ab"))
print(next(first), next(second), list(second), list(first))
# expect: giving a
# expect: giving b
# expect: a a ['b'] ['b']
attempt(lambda: tee("a", -1))  # expect: ValueError n must be >= 0
outer, inner = tee(next(inner) for _ in "a")
attempt(lambda: next(outer))  # expect: RuntimeError cannot re-enter the tee iterator
