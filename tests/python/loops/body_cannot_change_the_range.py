#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def f():
    n, seen = 3, []
    for i in range(n):
        seen.append(i)
        i += 10
        n = 0
    items = [1, 2]
    for x in items:
        items = []
        seen.append(x)
    for i in range(5, 0):
        pass
    return seen, i


print(f())  # expect: ([0, 1, 2, 1, 2], 12)


def steps(step):
    seen = []
    for i in range(0, 3 * step, step):
        seen.append(i)
    return seen


show(lambda: (steps(2), steps(-2)))  # expect: ([0, 2, 4], [0, -2, -4])
show(lambda: steps(0))  # expect: ValueError: range() arg 3 must not be zero
show(lambda: steps(0.5))  # expect: TypeError: 'float' object cannot be interpreted as an integer
