#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Echo:
    def __iter__(self):
        return self

    def __next__(self):
        return "next"

    def send(self, value):
        if value == "stop":
            raise StopIteration("value")
        return "sent " + value

    def close(self):
        print("closed")


def outer(source):
    yield (yield from source)


g = outer(Echo())
print(next(g), g.send("x"), g.send(None), g.send("stop"))  # expect: next sent x next value
g = outer(Echo())
next(g)
g.close()  # expect: closed
g = outer([1, 2])
next(g)
show_class(lambda: g.send(1))  # expect: AttributeError
g = outer([1, 2])
next(g)
show(lambda: g.throw(ValueError("a list has no throw")))  # expect: ValueError: a list has no throw
