#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


def outer():
    x = 0

    def middle():
        def inner():
            nonlocal x, later
            x += 1
            later = "set"

        inner()

    middle()
    middle()
    print(x, later)
    later = None

    def drop():
        nonlocal x
        del x

    drop()
    return x


show_class(lambda: outer())
# expect: 2 set
# expect: UnboundLocalError
