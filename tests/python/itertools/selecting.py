#lang python
from itertools import compress, dropwhile, filterfalse, islice, takewhile


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


print(list(compress("abcd", [1, 0, 1])), list(filterfalse(None, [0, 1, ""])))  # expect: ['a', 'c'] [0, '']
print(list(dropwhile(str.islower, "abCd")), list(takewhile(str.islower, "abCd")))  # expect: ['C', 'd'] ['a', 'b']
print(list(islice("abcdefg", 2)), list(islice("abcdefg", 2, None, 2)), list(islice("ab", 5, 9)))
# expect: ['a', 'b'] ['c', 'e', 'g'] []
# It takes all the items up to its stop, and no more.
source = iter(range(10))
print(list(islice(source, 1, 6, 3)), next(source))  # expect: [1, 4] 6
print(list(takewhile(lambda each: each < 2 or next(iter([])), range(5))))  # expect: [0, 1]
attempt(lambda: islice("a", -1))
# expect: ValueError Stop argument for islice() must be None or an integer: 0 <= x <= sys.maxsize.
attempt(lambda: islice("a", -1, 2))
# expect: ValueError Indices for islice() must be None or an integer: 0 <= x <= sys.maxsize.
attempt(lambda: islice("a", 0, 2, 0))  # expect: ValueError Step for islice() must be a positive integer or None.
