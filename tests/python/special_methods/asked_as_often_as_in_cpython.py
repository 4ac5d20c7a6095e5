#lang python
from collections import deque


class Letter:
    def __hash__(self):
        return 97

    def __eq__(self, other):
        print("compared")
        return True


class Key:
    def __call__(self, item):
        Key.__call__ = lambda self, item: -item
        return item


print("a".translate({Letter(): "z"}), sorted([1, 2, 3], key=Key()))
empty = deque()
items = iter(empty)
empty.__init__([])
print(list(items))
# expect: compared
# expect: z [3, 2, 1]
# expect: []
