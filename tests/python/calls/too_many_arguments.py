#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def none():
    pass


def one(a):
    pass


def optional(a, b=1):
    pass


def keywords(a, *, k=0):
    pass


show(lambda: none(1))  # expect: TypeError: none() takes 0 positional arguments but 1 was given
show(lambda: one(1, 2))  # expect: TypeError: one() takes 1 positional argument but 2 were given
show(lambda: one(*range(5)))  # expect: TypeError: one() takes 1 positional argument but 5 were given
show(lambda: optional(1, 2, 3))  # expect: TypeError: optional() takes from 1 to 2 positional arguments but 3 were given
show(lambda: keywords(1, 2))  # expect: TypeError: keywords() takes 1 positional argument but 2 were given
show(lambda: keywords(1, 2, k=3))
# expect: TypeError: keywords() takes 1 positional argument but 2 positional arguments (and 1 keyword-only argument) were given
