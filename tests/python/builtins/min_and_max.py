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


print(min(3, 1, 2), max([3, 1, 2]), max("abc"), min({2: 0, 1: 9}), max(1, 1.0), min(1.0, 1))  # expect: 1 3 c 1 1 1.0
print(max(["ab", "cd", "e"], key=len), min("ab", "cd", key=len), max([], default=None), min([1], default=0, key=None))
# expect: ab ab None 1
show(lambda: max([]))  # expect: ValueError: max() arg is an empty sequence
show(lambda: min(5))  # expect: TypeError: 'int' object is not iterable
show(lambda: max(1, "a"))  # expect: TypeError: '>' not supported between instances of 'str' and 'int'
show_class(lambda: max())  # expect: TypeError
show_class(lambda: max(1, 2, default=0))  # expect: TypeError
