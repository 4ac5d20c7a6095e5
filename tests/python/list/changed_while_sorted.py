#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


items = [3, 1, 2]
seen = []
items.sort(key=lambda x: seen.append(len(items)) or x)
print(items, seen)  # expect: [1, 2, 3] [0, 0, 0]
show(lambda: items.sort(key=lambda x: items.append(9) or -x))  # expect: ValueError: list modified during sort
print(items)  # expect: [3, 2, 1]
