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


def average():
    total = count = 0
    value = yield "ready"
    while value is not None:
        total += value
        count += 1
        value = yield total / count
    return count


g = average()
show(lambda: g.send(1))  # expect: TypeError: can't send non-None value to a just-started generator
print(g.send(None), g.send(10), g.send(20))  # expect: ready 10.0 15.0
try:
    next(g)
except StopIteration as stop:
    print(stop.value, stop.args)  # expect: 2 (2,)
show(lambda: next(g, "exhausted"))  # expect: 'exhausted'
show_class(lambda: g.send(1))  # expect: StopIteration
