#lang python
a = list(range(6))
a[1:3] = "xyz"
print(a)  # expect: [0, 'x', 'y', 'z', 3, 4, 5]
a[:2] = []
a[len(a):] = (n for n in (8, 9))
a[3:1] = ["in"]
print(a)  # expect: ['y', 'z', 3, 'in', 4, 5, 8, 9]
a = [1, 2]
a[1:1] = a
print(a)  # expect: [1, 1, 2, 2]
a[::-1] = a
a[::2] = "ab"
print(a)  # expect: ['a', 2, 'b', 1]
try:
    a[::2] = [0]
except Exception as error:
    print(type(error).__name__ + ":", error)
    # expect: ValueError: attempt to assign sequence of size 1 to extended slice of size 2
try:
    a[:] = 5
except Exception as error:
    print(type(error).__name__)  # expect: TypeError
