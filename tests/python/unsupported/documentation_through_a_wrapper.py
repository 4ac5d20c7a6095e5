#lang python
from functools import wraps

size = wraps(len)(lambda value: 0)
print(size.__name__)  # expect: len
size.__doc__  # expect-error: unsupported at 6:1
