#lang python
def without(part):
    items = list(range(7))
    del items[part]
    return items


print(without(slice(2, 4)), without(slice(None)), without(slice(4, 2)))
# expect: [0, 1, 4, 5, 6] [] [0, 1, 2, 3, 4, 5, 6]
print(without(slice(None, None, 2)), without(slice(5, 0, -2)), without(slice(-2, None)))
# expect: [1, 3, 5] [0, 2, 4, 6] [0, 1, 2, 3, 4]
