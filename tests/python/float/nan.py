#lang python
nan = float("nan")
print(nan == nan, nan != nan, nan < 1, nan >= 1, not nan < 1, bool(nan))  # expect: False True False False True True
print(nan == 1, 1 <= nan, nan in [1.0], float("inf") - float("inf"), 0 * float("inf"))
# expect: False False False nan nan
print(max(nan, 1), max(1, nan), min(nan, 1), min(1, nan))  # expect: nan 1 nan 1
if nan < 0 or nan >= 0:
    print("never")
else:
    print("unordered")  # expect: unordered
