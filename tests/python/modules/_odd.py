import _even

saw_is_even = hasattr(_even, "is_even")
try:
    from _even import is_even
except ImportError:
    print("_even is not finished")


def is_odd(n):
    return n != 0 and _even.is_even(n - 1)
