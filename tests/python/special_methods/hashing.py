#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class OnlyEq:
    def __eq__(self, other):
        return True


class Disabled:
    __hash__ = None


class Fixed:
    def __hash__(self):
        return 42


class Loses(Fixed):
    def __eq__(self, other):
        return True


class Wrong:
    def __hash__(self):
        return "x"


show(lambda: hash(OnlyEq()))  # expect: TypeError: unhashable type: 'OnlyEq'
show(lambda: {Disabled()})  # expect: TypeError: unhashable type: 'Disabled'
show(lambda: {Loses(): 1})  # expect: TypeError: unhashable type: 'Loses'
show_class(lambda: hash(Wrong()))  # expect: TypeError
print(hash(Fixed()), len({Fixed(), Fixed()}), OnlyEq.__hash__)  # expect: 42 2 None
