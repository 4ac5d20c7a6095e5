#lang python
from collections.abc import Container, Iterable, Sequence, Sized


class Bag:
    def __len__(self):
        return 0

    def __getitem__(self, i):
        raise IndexError


class Stream:
    def __iter__(self):
        yield 1


print([isinstance(Bag(), kind) for kind in (Sized, Iterable, Container, Sequence)])
# expect: [True, False, False, False]
print(issubclass(Stream, Iterable), issubclass(list, Sequence))  # expect: True True
