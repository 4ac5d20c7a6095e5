#lang python
def handler():
    try:
        raise KeyError("inside")
    except KeyError:
        yield "suspended"
        raise


g = handler()
print(next(g))  # expect: suspended
try:
    raise ValueError("outside")
except ValueError as error:
    print(error.__context__)  # expect: None
    try:
        next(g)
    except KeyError as again:
        print(repr(again), again.__context__)  # expect: KeyError('inside') None


def plain():
    yield
    raise TypeError("later")


g = plain()
next(g)
try:
    try:
        raise ValueError("the caller's")
    except ValueError:
        next(g)
except TypeError as error:
    print(repr(error.__context__))  # expect: ValueError("the caller's")
