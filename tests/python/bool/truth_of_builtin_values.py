#lang python
print([bool(x) for x in (None, False, 0, 0.0, -0.0, "", [], (), {}, set(), frozenset(), range(0), {}.keys())])
# expect: [False, False, False, False, False, False, False, False, False, False, False, False, False]
print([bool(x) for x in (-1, 0.1, "0", "False", [0], ((),), {0: 0}, range(1), iter([]), len, int, slice(0))])
# expect: [True, True, True, True, True, True, True, True, True, True, True, True]
print(bool(), not [], not "a")  # expect: False True False
