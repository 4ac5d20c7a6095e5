#lang python
from enum import Enum


class Colour(str, Enum):
    RED = "red"


class Name(str):
    def __str__(self):
        return "Dr " + self[:]


print("%s" % Colour.RED, "%r" % Colour.RED, "%s" % (Colour.RED,), "%5s|" % Name("X"), Name("%s") % Name("Y"))
print(Name("a").__rmod__(1))
# expect: Colour.RED <Colour.RED: 'red'> Colour.RED  Dr X| Dr Y
# expect: NotImplemented
