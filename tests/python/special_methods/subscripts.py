#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Echo:
    def __getitem__(self, key):
        return key

    def __setitem__(self, key, value):
        print("set", key, value)

    def __delitem__(self, key):
        print("del", key)


e = Echo()
print(e[-1], e[1, 2], e[1,], e[()], e[...], e[*"ab"])  # expect: -1 (1, 2) (1,) () Ellipsis ('a', 'b')
print(e[:], e[1:2, ::3], e["a":None])
# expect: slice(None, None, None) (slice(1, 2, None), slice(None, None, 3)) slice('a', None, None)
e[1] = e[2:] = "v"
# expect: set 1 v
# expect: set slice(2, None, None) v
e[5] += 1  # expect: set 5 6
del e[0], e[:1]
# expect: del 0
# expect: del slice(None, 1, None)


class Plain:
    pass


show(lambda: Plain()[0])  # expect: TypeError: 'Plain' object is not subscriptable
try:
    Plain()[0] = 1
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: TypeError: 'Plain' object does not support item assignment
try:
    del Plain()[0]
except Exception as error:
    print(type(error).__name__)  # expect: TypeError
