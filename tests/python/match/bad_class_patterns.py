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


class Plain:
    x = 1


class One(Plain):
    __match_args__ = ("x",)


def positional(x, cls):
    match x:
        case cls(a, b):
            return a, b


def twice(x):
    match x:
        case One(1, x=1):
            pass


show(lambda: positional(Plain(), Plain))  # expect: TypeError: Plain() accepts 0 positional sub-patterns (2 given)
show(lambda: positional(One(), One))  # expect: TypeError: One() accepts 1 positional sub-pattern (2 given)
show_class(lambda: positional(5, One))  # expect: None
show_class(lambda: positional(5, len))  # expect: TypeError
show_class(lambda: twice(One()))  # expect: TypeError
