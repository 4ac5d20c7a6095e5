#lang python
print(1 + 2 * 3, (1 + 2) * 3, 10 - 3 - 2, 100 // 10 // 3, 2 * 7 % 4)  # expect: 7 9 5 3 2
print(-2 ** 2, (-2) ** 2, 2 ** 3 ** 2, 2 ** -1, -~5, ~-5, - - 3, +-+1)  # expect: -4 4 512 0.5 6 4 3 -1
print(1 << 2 + 1, 1 | 2 ^ 3 & 4, 6 & 3 == 2, 1 | 2 < 4)  # expect: 8 3 True True
print(not 1 == 2, not 0 and 0, 1 or 0 and 0, not 1 in [2], not None is None)  # expect: True 0 1 True False
print(1 if 0 else 2 if 0 else 3, 1 + 1 if 0 else 5, (lambda: 1 if 0 else 2)())  # expect: 3 5 2
