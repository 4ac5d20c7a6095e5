#lang python
import math


def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print(math.floor(-2.5), math.ceil(-2.5), math.trunc(-2.5), math.floor(10**18 + 1), math.ceil(2.0))
# expect: -3 -2 -2 1000000000000000001 2
print(math.fabs(-2), math.copysign(3, -0.0), math.fmod(-7, 2), math.remainder(7, 2), math.modf(-2.5))
# expect: 2.0 -3.0 -1.0 -1.0 (-0.5, -2.0)
print(math.frexp(12), math.ldexp(0.75, 4), math.nextafter(1, 2), math.ulp(1.0))
# expect: (0.75, 4) 12.0 1.0000000000000002 2.220446049250313e-16
show(lambda: math.floor(math.inf))  # expect: OverflowError: cannot convert float infinity to integer
show(lambda: math.ceil(math.nan))  # expect: ValueError: cannot convert float NaN to integer
