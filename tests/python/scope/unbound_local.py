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


x = 1


def assigned_later():
    y = x
    x = 2


def augmented():
    x += 1


def maybe(flag):
    if flag:
        x = 5
    return x


def empty_loop():
    for x in []:
        pass
    return x


def free():
    def inner():
        return x

    inner()
    x = 1


show(lambda: assigned_later())
# expect: UnboundLocalError: cannot access local variable 'x' where it is not associated with a value
show_class(lambda: augmented())  # expect: UnboundLocalError
show_class(lambda: maybe(True))  # expect: 5
show_class(lambda: maybe(False))  # expect: UnboundLocalError
show_class(lambda: empty_loop())  # expect: UnboundLocalError
show_class(lambda: free())  # expect: NameError
