#lang python
import _counter  # expect: loading _counter


def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


_counter.count = 10
_counter.count += 1
print(_counter.bump())  # expect: 12
_counter.added = "new"
_counter.bump = lambda: "replaced"
from _counter import added, bump

print(added, bump(), getattr(_counter, "count"))  # expect: new replaced 12
del _counter.count
show(lambda: _counter.count)  # expect: AttributeError: module '_counter' has no attribute 'count'
