#lang pydyn
# Three nodes in a ring. Each is [value, next].
last = [3, None]
first = [1, [2, last]]
last[1] = first

def add_up(node, count):
    if count == 0:
        return 0
    return node[0] + add_up(node[1], count - 1)

print(add_up(first, 4))  # expect: 7
