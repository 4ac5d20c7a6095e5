import _patched

for name, value in {"len": lambda text: 99, "later": 5}.items():
    setattr(_patched, name, value)
print(_patched.measure())  # expect: (99, 5)
_patched.extra = 1
from _patched import *

print(extra)  # expect: 1
