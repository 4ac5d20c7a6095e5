#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print(range(3), range(1, 5), range(5, 0, -2), list(range(5, 0, -2)), list(range(-2)), list(range(0, 5, -1)))
# expect: range(0, 3) range(1, 5) range(5, 0, -2) [5, 3, 1] [] []
r = range(2, 11, 3)
print(r.start, r.stop, r.step, len(r), list(r), list(r), list(reversed(r)), list(reversed(range(0))))
# expect: 2 11 3 3 [2, 5, 8] [2, 5, 8] [8, 5, 2] []
show(lambda: range(1, 2, 0))  # expect: ValueError: range() arg 3 must not be zero
show(lambda: range(1.5))  # expect: TypeError: 'float' object cannot be interpreted as an integer
try:
    r.start = 0
except Exception as error:
    print(type(error).__name__)  # expect: AttributeError
