"""A docstring
of two lines."""
from typing import (Any,
    Callable,)
def f(a: int,
      b: int,) -> int: return a - b
if f(0b11, 0o2) == 0X1:
	print(1_0); print(-0x10);
	if True: pass
  # A comment may stand anywhere.

	else:
		pass
größe = 1 + \
    2
print(größe if größe>2else 0, (
# here too
4), -4611686018427387904)
# expect: 10
# expect: -16
# expect: 3 4 -4611686018427387904
