#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


a, b, c = 1, 2, 3
del a, [b]
try:
    print(a)
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: NameError: name 'a' is not defined
try:
    del b
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: NameError: name 'b' is not defined
a = "again"
print(a, c)  # expect: again 3
items = [0, 1, 2, 3]
del items[0], items[0]
print(items)  # expect: [2, 3]


def local(drop):
    x = 1
    if drop:
        del x
    return x


show(lambda: local(False))  # expect: 1
show(lambda: local(True))
# expect: UnboundLocalError: cannot access local variable 'x' where it is not associated with a value
