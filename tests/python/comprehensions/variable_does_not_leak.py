#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


x = "ab"
print([x for x in x], x)  # expect: ['a', 'b'] ab
print([[x for x in range(x)] for x in range(3)])  # expect: [[], [0], [0, 1]]
[fresh for fresh in range(2)]
show(lambda: fresh)  # expect: NameError: name 'fresh' is not defined


def f(n):
    try:
        [1 // n for n in (1, 0)]
    except ZeroDivisionError:
        return n


print(f("kept"))  # expect: kept
