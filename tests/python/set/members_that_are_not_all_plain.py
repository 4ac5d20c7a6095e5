#lang python
# An instruction merges plain keys, and the library goes on from where that stops.
class Like:
    def __init__(self, number):
        self.number = number

    def __hash__(self):
        return hash(self.number)

    def __eq__(self, other):
        return self.number == getattr(other, "number", other)


def shown(members):
    return sorted(getattr(each, "number", each) for each in members)


mixed = set([1, 2, Like(2), Like(3), 3, 4])
print(shown(mixed), shown(mixed | {3, 5}), shown({0, 3, 4, 7} - mixed), shown(mixed & {3, 4, 5, 6, 7}))
table = {1: "a", Like(2): "b", 3: "c"}
del table[1]
copy = table.copy()
copy.update({4: "d", 2: "e", 5: "f"})
print(list(copy.values()), list(table.values()), sorted(set("aé😀a")))
items = [1, "2", Like(2), 2.0, 2]
print(items.index(2), items.count(2), items.index(2, 3), 7 in items)
# expect: [1, 2, 3, 4] [1, 2, 3, 4, 5] [0, 7] [3, 4]
# expect: ['e', 'c', 'd', 'f'] ['b', 'c'] ['a', 'é', '😀']
# expect: 2 3 3 False
