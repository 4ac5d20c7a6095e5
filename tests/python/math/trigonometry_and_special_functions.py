#lang python
from math import *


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


print(pi, e, tau, degrees(pi), radians(180), hypot(3, 4), hypot(1, 2, 2), dist((0, 0), (3, 4)))
# expect: 3.141592653589793 2.718281828459045 6.283185307179586 180.0 3.141592653589793 5.0 3.0 5.0
print([round(f(0.5), 9) for f in (sin, cos, tan, asin, acos, atan)], round(atan2(-1, -1), 9))
# expect: [0.479425539, 0.877582562, 0.54630249, 0.523598776, 1.047197551, 0.463647609] -2.35619449
print([round(f(1.5), 9) for f in (sinh, cosh, tanh, asinh, acosh)], round(atanh(0.5), 9))
# expect: [2.129279455, 2.352409615, 0.905148254, 1.194763217, 0.96242365] 0.549306144
print([round(f(2.5), 9) for f in (erf, erfc, gamma, lgamma)], pow(2, 2))
# expect: [0.999593048, 0.000406952, 1.329340388, 0.28468287] 4.0
show(lambda: acos(2))  # expect: ValueError: math domain error
show_class(lambda: sin(inf))  # expect: ValueError
