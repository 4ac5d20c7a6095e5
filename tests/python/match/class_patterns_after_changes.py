#lang python
from dataclasses import dataclass


@dataclass
class Pair:
    left: int
    right: int


class Swapped(Pair):
    __match_args__ = ("right", "left")


def first(value, cls=Pair):
    match value:
        case cls(part):
            return part
    return "none"


pair, swapped = Pair(1, 2), Swapped(3, 4)
for _ in range(2):
    print(first(pair), first(swapped), first(swapped, Swapped), first(pair, Swapped), first(5, int), first(True, int))
Pair.__match_args__ = ("right",)
print(first(pair), first(pair))
del pair.right
print(first(pair))
Pair.right = property(lambda self: "computed")
print(first(pair), first(swapped))
# expect: 1 3 4 none 5 True
# expect: 1 3 4 none 5 True
# expect: 2 2
# expect: none
# expect: computed computed
