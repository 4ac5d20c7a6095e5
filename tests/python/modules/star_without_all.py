#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print(len("ab"))  # expect: 2
from _unlisted import *

print(public, math.floor(1.5), len("ab"))  # expect: public 1 the module's len
show(lambda: _private)  # expect: NameError: name '_private' is not defined
