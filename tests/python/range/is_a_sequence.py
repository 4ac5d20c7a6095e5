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


r = range(0, 20, 3)
print(r[2], r[-1], r[1:4], r[::-1], r[9:], r.index(9), r.count(9), r.count(10))
# expect: 6 18 range(3, 12, 3) range(18, -3, -3) range(21, 21, 3) 3 1 0
print(9 in r, 10 in r, 21 in r, -3 in r, 9.0 in r, "a" in r, 4 in range(10, 0, -3))
# expect: True False False False True False True
print(range(0) == range(5, 2), range(1, 2, 5) == range(1, 2), r == range(0, 19, 3), range(2) == [0, 1])
# expect: True True True False
huge = range(0, 10**18, 7)
print(len(huge), huge[-1], 7 * 10**16 in huge, huge.index(7 * 10**16))
# expect: 142857142857142858 999999999999999999 True 10000000000000000
show(lambda: r[7])  # expect: IndexError: range object index out of range
show(lambda: r.index(1))  # expect: ValueError: 1 is not in range
show_class(lambda: r < r)  # expect: TypeError
