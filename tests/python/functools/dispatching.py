#lang python
from collections.abc import Iterable, Sequence
from functools import singledispatch, singledispatchmethod


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


@singledispatch
def kind(value):
    return "other"


print(kind(True))  # expect: other
kind.register(int | float, lambda value: "number")
kind.register(str, lambda value: "text")
kind.register(Iterable, lambda value: "iterable")


@kind.register(Sequence)
def _(value):
    return "sequence"


print([kind(each) for each in (True, 1.5, "a", [], {}, None)], kind.dispatch(tuple) is _, len(kind.registry))
# expect: ['number', 'number', 'text', 'sequence', 'iterable', 'other'] True 6
attempt(kind)  # expect: TypeError kind requires at least 1 positional argument
attempt(lambda: kind.register(1, print))
# expect: TypeError Invalid first argument to `register()`. 1 is not a class or union type.


class Negator:
    @singledispatchmethod
    def negate(self, value):
        return -value

    @negate.register(bool)
    def _(self, value):
        return not value


print(Negator().negate(2), Negator().negate(True))  # expect: -2 False
print(Negator.negate.__name__, Negator().negate.__name__)  # expect: negate negate
