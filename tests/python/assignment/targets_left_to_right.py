#lang python
def v(label, x):
    print(label)
    return x


items = [0, 1, 2]
v("container", items)[v("index", 0)] = v("value", 9)
# expect: value
# expect: container
# expect: index
i = 0
i, items[i] = 1, "second"
print(items)  # expect: [9, 'second', 2]
order = [1, 2, 0]
order[0], order[order[0]] = order[order[0]], order[0]
print(order)  # expect: [2, 2, 1]


class Node:
    next = None


old = node = Node()
node.next = node = Node()
print(old.next is node, node.next)  # expect: True None
