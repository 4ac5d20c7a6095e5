#lang python
nan = float("nan")
print(nan in [nan], [nan] == [nan], [nan].index(nan), (nan,).count(nan), [nan] < [nan])  # expect: True True 0 1 False
table = {nan: "found by identity"}
print(table[nan], len({nan, nan}))  # expect: found by identity 1
