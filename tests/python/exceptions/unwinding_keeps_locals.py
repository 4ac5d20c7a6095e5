#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def fail_at(depth):
    if depth == 0:
        raise ValueError("bottom")
    return [depth, fail_at(depth - 1)]


def f():
    caught = steps = 0
    for i in range(1000):
        try:
            steps += 1
            steps += 10 + (len(fail_at(5)) if i % 3 == 0 else 0)
        except ValueError:
            caught += 1
    return caught, steps


print(f())  # expect: (334, 7660)
show(lambda: sorted([2, 1], key=fail_at))  # expect: ValueError: bottom
