#lang python
from typing import NamedTuple


class Single(NamedTuple):
    x: int


class Described(NamedTuple):
    """Its own."""

    x: int


print(Single.__doc__, Described.__doc__, NamedTuple("Pair", [("a", int), ("b", int)]).__doc__)
# expect: Single(x,) Its own. Pair(a, b)
