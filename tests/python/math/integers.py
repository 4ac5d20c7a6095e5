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


print(math.gcd(12, -18), math.gcd(), math.gcd(8, 12, 6), math.lcm(4, 6), math.lcm(), math.lcm(0, 3))
# expect: 6 0 2 12 1 0
print(math.factorial(0), math.factorial(19), math.isqrt(24), math.isqrt(10**18 - 1))
# expect: 1 121645100408832000 4 999999999
print(math.comb(5, 2), math.comb(2, 5), math.comb(60, 30), math.perm(5, 2), math.perm(4))
# expect: 10 0 118264581564861424 20 24
print(math.prod([]), math.prod([2, 3], start=4), math.prod([0.5, 3]))  # expect: 1 24 1.5
show(lambda: math.factorial(-1))  # expect: ValueError: factorial() not defined for negative values
show_class(lambda: math.isqrt(-1))  # expect: ValueError
show_class(lambda: math.comb(-1, 1))  # expect: ValueError
show_class(lambda: math.gcd(1.0, 2))  # expect: TypeError
