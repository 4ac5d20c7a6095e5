#lang python
import sys

try:
    sys.stdin.write("a")
except ValueError as error:
    print(type(error), isinstance(error, OSError), error)
# expect: <class 'io.UnsupportedOperation'> True not writable
