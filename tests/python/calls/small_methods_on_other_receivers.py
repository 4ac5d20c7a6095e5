#lang python
from collections import defaultdict, deque


class Loud(list):
    def append(self, item):
        print("append", item)

    def add(self, item):
        return "added"

    def get(self, key, default="own"):
        return default


def noted(value):
    print("evaluated", value)
    return value


for items in [], deque(), Loud():
    print(items.append(noted(1)), items)
for members in set(), Loud():
    print(members.add((1, 2)), members)
for table in {1: 2}, defaultdict(int), Loud():
    print(table.get(1), table.get(noted(1), noted(3)))
for wrong in (), frozenset():
    try:
        wrong.add(noted("never"))
    except AttributeError:
        print("no method")
for call in lambda: ord("ab"), lambda: ord(1), lambda: chr(-1), lambda: chr(0x110000), lambda: {}.get([]):
    try:
        call()
    except (TypeError, ValueError) as error:
        print(error)
print(ord("é"), ord("😀"), chr(True) == "\1", min(3, 1.0, 1), max(1, 2, 2.0))
# expect: evaluated 1
# expect: None [1]
# expect: evaluated 1
# expect: None deque([1])
# expect: evaluated 1
# expect: append 1
# expect: None []
# expect: None {(1, 2)}
# expect: added []
# expect: evaluated 1
# expect: evaluated 3
# expect: 2 2
# expect: evaluated 1
# expect: evaluated 3
# expect: None 3
# expect: evaluated 1
# expect: evaluated 3
# expect: own 3
# expect: no method
# expect: no method
# expect: ord() expected a character, but string of length 2 found
# expect: ord() expected string of length 1, but int found
# expect: chr() arg not in range(0x110000)
# expect: chr() arg not in range(0x110000)
# expect: unhashable type: 'list'
# expect: 233 128512 True 1.0 2
