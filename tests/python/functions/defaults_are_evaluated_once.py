#lang python
def collect(x, into=[]):
    into.append(x)
    return into


print(collect(1), collect(2, []), collect(3))  # expect: [1, 3] [2] [1, 3]


def v(x):
    print("default", x)
    return x


n = 1


def f(a=v(n), *, b=v(2)):
    return a, b
# expect: default 1
# expect: default 2


n = 99
print(f(), f())  # expect: (1, 2) (1, 2)


def make():
    def g(items=[]):
        return items

    return g


print(make()() is make()())  # expect: False
