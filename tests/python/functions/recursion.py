#lang python
def even(n):
    return n == 0 or odd(n - 1)


def odd(n):
    return n != 0 and even(n - 1)


print(even(500), odd(500))  # expect: True False


def flatten(x):
    return [y for item in x for y in flatten(item)] if isinstance(x, list) else [x]


print(flatten([1, [2, [3, []]], 4]))  # expect: [1, 2, 3, 4]


def outer():
    def depth(n):
        return 0 if n == 0 else 1 + depth(n - 1)

    return depth


print(outer()(800))  # expect: 800
