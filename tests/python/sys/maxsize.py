#lang python
import sys

sys.setrecursionlimit(10_000)
print(sys.maxsize > 10**18, min(sys.maxsize, 5), -sys.maxsize < 0, "abc"[1:sys.maxsize], sys.maxsize % 2)
# expect: True 5 True bc 1
