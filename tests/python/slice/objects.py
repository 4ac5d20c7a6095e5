#lang python
s = slice(1, None, 2)
print(s, slice(3), s.start, s.stop, s.step, "abcdef"[s], s == slice(1, None, 2), isinstance(s, slice))
# expect: slice(1, None, 2) slice(None, 3, None) 1 None 2 bdf True True
print(s.indices(6), slice(None, None, -1).indices(3), slice(-99, 99).indices(4))
# expect: (1, 6, 2) (2, -1, -1) (0, 4, 1)
