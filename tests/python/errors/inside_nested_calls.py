#lang python
def divide(a, b):
    return 1 + a // b


def average(items):
    return divide(sum(items), len(items))


print(average([2, 4]))  # expect: 4
print(average([]))
# expect-error: exception at 3:16
