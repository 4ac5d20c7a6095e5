#lang python
import sys

print(sys.getrecursionlimit())  # expect: 1000
sys.setrecursionlimit(5000)
print(sys.getrecursionlimit())  # expect: 5000
try:
    sys.setrecursionlimit(10**10)
except OverflowError as error:
    print(error)  # expect: Python int too large to convert to C int
