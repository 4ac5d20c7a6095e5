#lang python
from math import factorial, gamma, inf, lgamma

print(all(gamma(n + 1) == factorial(n) for n in range(21)))
for x in 0.5, 3, 24, 1e-30, -0.25, -1.5, -2.9, 150.25, -170.5, -200.5, -201.5, inf:
    print(gamma(x), lgamma(x))
for x in 0, -3, -inf, 171.7, 1e-320:
    try:
        gamma(x)
    except (ValueError, OverflowError) as error:
        print(error)
# expect: True
# expect: 1.7724538509055159 0.5723649429247004
# expect: 2.0 0.693147180559945
# expect: 2.585201673888497e+22 51.60667556776438
# expect: 9.999999999999999e+29 69.07755278982137
# expect: -4.90166680986071 1.5895753125511862
# expect: 2.3632718012073544 0.8600470153764812
# expect: -1.9184326877734883 0.6515085442272088
# expect: 1.3321507761951633e+261 601.2615040324997
# expect: -3.312739521538607e-308 -707.9984331450788
# expect: -0.0 -864.7382878706798
# expect: 0.0 -870.0440772520664
# expect: inf inf
# expect: math domain error
# expect: math domain error
# expect: math domain error
# expect: math range error
# expect: math range error
