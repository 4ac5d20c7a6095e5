#lang python
a = b = "untouched"
try:
    a, b = 1, 2, 3
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: ValueError: too many values to unpack (expected 2)
try:
    a, b = [1]
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: ValueError: not enough values to unpack (expected 2, got 1)
try:
    a, b, *c = "x"
except Exception as error:
    print(type(error).__name__ + ":", error)
    # expect: ValueError: not enough values to unpack (expected at least 2, got 1)
try:
    a, b = 5
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: TypeError: cannot unpack non-iterable int object
try:
    a, b = None
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: TypeError: cannot unpack non-iterable NoneType object
print(a, b)  # expect: untouched untouched
numbers = iter(range(10))
try:
    a, b = numbers
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: ValueError: too many values to unpack (expected 2)
print(next(numbers))  # expect: 3
