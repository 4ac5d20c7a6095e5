#lang python
from operator import attrgetter, itemgetter, methodcaller


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


class Node:
    def __init__(self, name, parent):
        self.name = name
        self.parent = parent


print(sorted([(1, "b"), (2, "a")], key=itemgetter(1)), itemgetter(2, 0)("abc"))
# expect: [(2, 'a'), (1, 'b')] ('c', 'a')
leaf = Node("leaf", Node("root", None))
print(attrgetter("name")(leaf), attrgetter("parent.name", "name")(leaf))  # expect: leaf ('root', 'leaf')
print(methodcaller("split", "-", maxsplit=1)("a-b-c"))  # expect: ['a', 'b-c']
print(itemgetter(1, "a"), attrgetter("a.b"), methodcaller("f", 1, x=2))
# expect: operator.itemgetter(1, 'a') operator.attrgetter('a.b') operator.methodcaller('f', 1, x=2)
attempt(lambda: attrgetter("age")(leaf))  # expect: AttributeError 'Node' object has no attribute 'age'
attempt(lambda: attrgetter(1))  # expect: TypeError attribute name must be a string
attempt(lambda: itemgetter())  # expect: TypeError itemgetter expected 1 argument, got 0
