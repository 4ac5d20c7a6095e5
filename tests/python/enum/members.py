#lang python
from enum import Enum


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Colour(Enum):
    RED = 1
    GREEN = "g"
    CRIMSON = 1


c = Colour.RED
print(c, repr(c), f"{c}", c.name, c.value, [Colour.GREEN], Colour)
# expect: Colour.RED <Colour.RED: 1> Colour.RED RED 1 [<Colour.GREEN: 'g'>] <enum 'Colour'>
print(list(Colour), len(Colour), c in Colour, isinstance(c, Colour), Colour.CRIMSON is c)
# expect: [<Colour.RED: 1>, <Colour.GREEN: 'g'>] 2 True True True
print(c == Colour.RED, c != Colour.GREEN, c == 1, {c: "key"}[Colour.RED])  # expect: True True False key
show_class(lambda: c < Colour.GREEN)  # expect: TypeError
try:
    Colour.RED = 5
except Exception as error:
    print(type(error).__name__)  # expect: AttributeError
