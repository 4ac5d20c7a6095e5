#lang python
def counter(n):
    def step():
        nonlocal n
        n += 1
        return n

    return step, lambda: n


step, peek = counter(0)
other, _ = counter(100)
print(step(), step(), other(), peek())  # expect: 1 2 101 2


def assigned_after_capture():
    get = lambda: x
    x = 1
    first = get()
    x = 2
    return first, get()


print(assigned_after_capture())  # expect: (1, 2)
