#lang python
class Box:
    n = 1


box = Box()
items = [10, 20]


def v(label, x):
    print(label)
    return x


v("object", box).n += v("value", 2)
# expect: object
# expect: value
v("list", items)[v("index", 1)] *= v("value", 3)
# expect: list
# expect: index
# expect: value
items[v("from", 0):v("to", 1)] += [5]
# expect: from
# expect: to
print(box.n, Box.n, items)  # expect: 3 1 [10, 5, 60]
pair = ([1], 2)
try:
    pair[0] += [2]
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: TypeError: 'tuple' object does not support item assignment
print(pair)  # expect: ([1, 2], 2)
