#lang python
import math


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class N:
    def __neg__(self):
        return "neg"

    def __pos__(self):
        return "pos"

    def __invert__(self):
        return "invert"

    def __abs__(self):
        return "abs"

    def __int__(self):
        return 7

    def __float__(self):
        return 6.25

    def __round__(self, digits="none"):
        return digits

    def __floor__(self):
        return "floor"

    def __ceil__(self):
        return "ceil"

    def __trunc__(self):
        return "trunc"

    def __pow__(self, exponent, modulus=None):
        return exponent, modulus


n = N()
print(-n, +n, ~n, abs(n), int(n), float(n), round(n), round(n, 2), pow(n, 2, 5))
# expect: neg pos invert abs 7 6.25 none 2 (2, 5)
print(math.floor(n), math.ceil(n), math.trunc(n), math.sqrt(n), "%d %.1f" % (n, n))
# expect: floor ceil trunc 2.5 7 6.2
show_class(lambda: [1][n])  # expect: TypeError
