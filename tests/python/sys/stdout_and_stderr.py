#lang python
import sys


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


count = sys.stdout.write("né ")
print("then print", count)  # expect: né then print 3
sys.stdout.writelines(["a", "b\n"])  # expect: ab
sys.stdout.flush()
print(end="", file=sys.stderr)
print(sys.stderr.write(""))  # expect: 0
show_class(lambda: sys.stdout.write(5))  # expect: TypeError
