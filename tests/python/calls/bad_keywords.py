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


def f(a, b=0):
    pass


def positional(a, b, /):
    pass


def star(*args):
    pass


show(lambda: f(1, c=2))  # expect: TypeError: f() got an unexpected keyword argument 'c'
show(lambda: f(1, a=2))  # expect: TypeError: f() got multiple values for argument 'a'
show(lambda: f(1, 2, **{"b": 3}))  # expect: TypeError: f() got multiple values for argument 'b'
show(lambda: positional(1, b=2))
# expect: TypeError: positional() got some positional-only arguments passed as keyword arguments: 'b'
show(lambda: positional(a=1, b=2))
# expect: TypeError: positional() got some positional-only arguments passed as keyword arguments: 'a, b'
show(lambda: star(args=1))  # expect: TypeError: star() got an unexpected keyword argument 'args'
show_class(lambda: f(a=1, **{"a": 2}))  # expect: TypeError
show_class(lambda: f(**{"a": 1}, **{"a": 2}))  # expect: TypeError
show_class(lambda: f(**{1: 2}))  # expect: TypeError
show_class(lambda: f(*5))  # expect: TypeError
show_class(lambda: f(**[1]))  # expect: TypeError
