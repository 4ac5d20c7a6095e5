#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def one(a):
    pass


def three(a, b, c):
    pass


def keywords(a, *, k, m, n=1):
    pass


show(lambda: one())  # expect: TypeError: one() missing 1 required positional argument: 'a'
show(lambda: three(1))  # expect: TypeError: three() missing 2 required positional arguments: 'b' and 'c'
show(lambda: three())  # expect: TypeError: three() missing 3 required positional arguments: 'a', 'b', and 'c'
show(lambda: three(b=1))  # expect: TypeError: three() missing 2 required positional arguments: 'a' and 'c'
show(lambda: keywords(1))  # expect: TypeError: keywords() missing 2 required keyword-only arguments: 'k' and 'm'
show(lambda: keywords(1, m=1))  # expect: TypeError: keywords() missing 1 required keyword-only argument: 'k'
show(lambda: keywords())  # expect: TypeError: keywords() missing 1 required positional argument: 'a'
identity = lambda x: x
show(lambda: identity())  # expect: TypeError: <lambda>() missing 1 required positional argument: 'x'
