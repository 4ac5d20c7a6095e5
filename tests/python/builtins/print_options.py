#lang python
import sys


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


print(1, "a", None, sep="")  # expect: 1aNone
print(1, 2, sep=", ", end="!\n")  # expect: 1, 2!
print("no", end=" ")
print("break", flush=True)  # expect: no break
print(1, 2, sep=None, end=None, file=None)  # expect: 1 2
print("a", "b", sep="\n")
# expect: a
# expect: b
print("then an empty call", end="")
print()  # expect: then an empty call
print("to stdout", file=sys.stdout)  # expect: to stdout
show_class(lambda: print(1, sep=1))  # expect: TypeError
