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


show(lambda: sorted([1, "a"]))  # expect: TypeError: '<' not supported between instances of 'str' and 'int'
show(lambda: sorted([None, None]))
# expect: TypeError: '<' not supported between instances of 'NoneType' and 'NoneType'
print(sorted([None]))  # expect: [None]
items = [3, 0, 1]
show_class(lambda: items.sort(key=lambda x: 1 / x))  # expect: ZeroDivisionError
print(items)  # expect: [3, 0, 1]
items = [3, 1, "a", 2]
show_class(lambda: items.sort())  # expect: TypeError
print(sorted(items, key=str))  # expect: [1, 2, 3, 'a']
