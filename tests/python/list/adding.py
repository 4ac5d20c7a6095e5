#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


items = []
print(items.append(1), items.extend("ab"), items.extend(n for n in (2, 3)), items)
# expect: None None None [1, 'a', 'b', 2, 3]
items = [1, 2]
items.insert(0, "first")
items.insert(-1, "inner")
items.insert(99, "end")
items.insert(-99, "start")
print(items)  # expect: ['start', 'first', 1, 'inner', 2, 'end']
items = [1, 2]
items.extend(items)
items += items
print(items)  # expect: [1, 2, 1, 2, 1, 2, 1, 2]
show(lambda: items.extend(5))  # expect: TypeError: 'int' object is not iterable
