#lang python
import math

for x in 1, math.inf, math.nan:
    print(math.isfinite(x), math.isinf(x), math.isnan(x))
    # expect: True False False
    # expect: False True False
    # expect: False False True
print(math.isclose(0.1 + 0.2, 0.3), math.isclose(1e-12, 0), math.isclose(1e-12, 0, abs_tol=1e-9))
# expect: True False True
print(math.isclose(100, 101, rel_tol=0.01), math.isclose(math.inf, math.inf), math.isclose(math.nan, math.nan))
# expect: True True False
print(math.fsum([0.1] * 10), math.fsum([1e100, 1, -1e100]), math.fsum([]))  # expect: 1.0 1.0 0.0
