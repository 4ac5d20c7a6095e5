#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


items = [10, 20, 30]
items[-1] = 31
del items[0]
print(items, items[-2], items[True], len(items))  # expect: [20, 31] 20 31 2
show(lambda: items[2])  # expect: IndexError: list index out of range
show(lambda: items[-3])  # expect: IndexError: list index out of range
try:
    items[2] = 0
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: IndexError: list assignment index out of range
try:
    del items[2]
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: IndexError: list assignment index out of range
show(lambda: items["0"])  # expect: TypeError: list indices must be integers or slices, not str
show(lambda: items[1.0])  # expect: TypeError: list indices must be integers or slices, not float
