#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def stubborn():
    try:
        yield 1
    except GeneratorExit:
        yield 2
    yield 3


def failing():
    try:
        yield 1
    finally:
        raise ValueError("while closing")


g = stubborn()
next(g)
show(lambda: g.close())  # expect: RuntimeError: generator ignored GeneratorExit
print(list(g))  # expect: [3]
g = failing()
next(g)
show(lambda: g.close())  # expect: ValueError: while closing
