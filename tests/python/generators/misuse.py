#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def leaks():
    yield 1
    raise StopIteration("leaked")


try:
    list(leaks())
except RuntimeError as error:
    print(error, repr(error.__cause__))  # expect: generator raised StopIteration StopIteration('leaked')


def reentrant():
    yield next(g)


g = reentrant()
show(lambda: next(g))  # expect: ValueError: generator already executing
print(next(g, "finished"))  # expect: finished
show(lambda: len(g))  # expect: TypeError: object of type 'generator' has no len()
show(lambda: g[0])  # expect: TypeError: 'generator' object is not subscriptable
