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


show(lambda: "%s %s" % (1,))  # expect: TypeError: not enough arguments for format string
show(lambda: "%s" % (1, 2))  # expect: TypeError: not all arguments converted during string formatting
show(lambda: "plain" % 1)  # expect: TypeError: not all arguments converted during string formatting
show(lambda: "%d" % "a")  # expect: TypeError: %d format: a real number is required, not str
show(lambda: "%(k)s" % {})  # expect: KeyError: 'k'
show_class(lambda: "%f" % "a")  # expect: TypeError
show_class(lambda: "%x" % 1.5)  # expect: TypeError
show_class(lambda: "%(k)s" % (1,))  # expect: TypeError
show_class(lambda: "%y" % 1)  # expect: ValueError
show_class(lambda: "50%" % ())  # expect: ValueError
