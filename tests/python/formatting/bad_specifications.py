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


show(lambda: format("a", "d"))  # expect: ValueError: Unknown format code 'd' for object of type 'str'
show(lambda: format(1.5, "d"))  # expect: ValueError: Unknown format code 'd' for object of type 'float'
show(lambda: format(1, "s"))  # expect: ValueError: Unknown format code 's' for object of type 'int'
show(lambda: format(1, ".2d"))  # expect: ValueError: Precision not allowed in integer format specifier
show(lambda: format(None, ">5"))  # expect: TypeError: unsupported format string passed to NoneType.__format__
show(lambda: format([1], "5"))  # expect: TypeError: unsupported format string passed to list.__format__
show_class(lambda: format("a", "+"))  # expect: ValueError
show_class(lambda: format("a", "=5"))  # expect: ValueError
show_class(lambda: format(1, "5dd"))  # expect: ValueError
show_class(lambda: format(1, ",x"))  # expect: ValueError
show_class(lambda: format(1.0, ".f"))  # expect: ValueError
print(format(None), format([1], ""))  # expect: None [1]
