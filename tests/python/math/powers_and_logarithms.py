#lang python
import math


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


print(math.sqrt(16), math.sqrt(2), math.pow(2, 3), math.exp(0), math.exp2(3), round(math.cbrt(-27), 9))
# expect: 4.0 1.4142135623730951 8.0 1.0 8.0 -3.0
print(math.log(math.e), math.log(8, 2), math.log2(1024), math.log10(1000), math.log1p(0), math.expm1(0))
# expect: 1.0 3.0 10.0 3.0 0.0 0.0
show(lambda: math.sqrt(-1))  # expect: ValueError: math domain error
show(lambda: math.log(0))  # expect: ValueError: math domain error
show(lambda: math.pow(-8, 0.5))  # expect: ValueError: math domain error
show(lambda: math.exp(1000))  # expect: OverflowError: math range error
show(lambda: math.sqrt("4"))  # expect: TypeError: must be real number, not str
show_class(lambda: math.log(2, 1))  # expect: ZeroDivisionError
