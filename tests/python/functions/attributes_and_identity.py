#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def counter():
    counter.calls += 1
    return counter.calls


counter.calls = 0
print(counter(), counter(), counter.__name__, type(counter).__name__)  # expect: 1 2 counter function
show(lambda: counter.missing)  # expect: AttributeError: 'function' object has no attribute 'missing'


def make():
    return lambda: 0


a, b = make(), make()
a.tag = "a"
print(a == b, a == a, hasattr(b, "tag"), {a: 1, b: 2}[b])  # expect: False True False 2
counter.__name__ = "renamed"
print(counter.__name__)  # expect: renamed
