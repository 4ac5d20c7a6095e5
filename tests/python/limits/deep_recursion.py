import sys

sys.setrecursionlimit(10**5)


def depth(n):
    return 0 if n == 0 else 1 + depth(n - 1)


print(depth(5000))  # expect: 5000
