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


items = [1, 2, 1.0, 3, True, 4]
print(items.count(1), items.index(1, 1), items.index(1, -2), items.index(3, 0, 99))  # expect: 3 2 4 3
print(items.pop(), items.pop(1), items.pop(-2), items.remove(True), items)  # expect: 4 2 3 None [1.0, True]
show(lambda: items.remove(9))  # expect: ValueError: list.remove(x): x not in list
show(lambda: items.index("z"))  # expect: ValueError: 'z' is not in list
show_class(lambda: items.index(1, 1, 1))  # expect: ValueError
show(lambda: items.pop(5))  # expect: IndexError: pop index out of range
print(items.clear(), items)  # expect: None []
show(lambda: items.pop())  # expect: IndexError: pop from empty list
