#lang python
def count():
    seen = []
    for i in range(3):
        seen.append(i)
    return seen


def rebind():
    global range
    range = lambda n: [n, n]


print(count())  # expect: [0, 1, 2]
rebind()
print(count())  # expect: [3, 3]
