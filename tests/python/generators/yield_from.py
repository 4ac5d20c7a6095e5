#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def inner():
    yield 1
    return "result"


def outer():
    print((yield from inner()))
    print((yield from [2, 3]))
    yield from "ab"
    yield from ()


print(list(outer()))
# expect: result
# expect: None
# expect: [1, 2, 3, 'a', 'b']


def walk(tree):
    if tree:
        left, value, right = tree
        yield from walk(left)
        yield value
        yield from walk(right)


print(list(walk(((None, 1, None), 2, ((None, 3, None), 4, None)))))  # expect: [1, 2, 3, 4]


def deep(n):
    if n == 0:
        yield "bottom"
        return 0
    return 1 + (yield from deep(n - 1))


g = deep(200)
print(next(g))  # expect: bottom
show(lambda: next(g))  # expect: StopIteration: 200
