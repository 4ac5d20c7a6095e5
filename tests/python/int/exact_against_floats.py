#lang python
big = 2**53
print(big + 1 == float(big), big + 1 > float(big), float(big) < big + 1, float(big + 1) == big)
# expect: False True True True
print((big + 1) / 1, (2**59 + 129) / 3, (10**18 - 1) / (10**17 + 7), (big + 1) * 3 / 3)
# expect: 9007199254740992.0 1.9215358410114122e+17 10.0 9007199254740992.0
print(2**59 < float("inf"), 2**59 < 1e300, -1 > -1.5, len({big + 1, float(big)}))  # expect: True True True 2
