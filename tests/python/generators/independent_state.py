#lang python
def count(n, step=1):
    while True:
        yield n
        n += step


a, b = count(0), count(10, step=-1)
print([(next(a), next(b)) for _ in range(3)])  # expect: [(0, 10), (1, 9), (2, 8)]
for x in a:
    if x == 5:
        break
print(next(a))  # expect: 6


def closures():
    x = 0

    def bump():
        nonlocal x
        x += 1

    yield bump
    yield x


g = closures()
next(g)()
print(next(g))  # expect: 1
