#lang python
from collections.abc import Iterator, Sequence


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Squares(Sequence):
    def __len__(self):
        return 4

    def __getitem__(self, i):
        return range(4)[i] ** 2


class Ones(Iterator):
    def __next__(self):
        return 1


s = Squares()
print(list(s), list(reversed(s)), 4 in s, s.index(9), s.count(1), list(zip("ab", Ones())))
# expect: [0, 1, 4, 9] [9, 4, 1, 0] True 3 1 [('a', 1), ('b', 1)]
match s:
    case [first, *_, last]:
        print(first, last)  # expect: 0 9
show_class(lambda: Sequence())  # expect: TypeError
