#lang python
class Group(frozenset):
    pass


for size in 0, 1, 32, 33:
    forwards, backwards = frozenset(range(size)), frozenset(map(float, reversed(range(size))))
    trimmed = frozenset(range(size + 3)) ^ {size, size + 1, size + 2}
    table = {forwards: "alone", (forwards, 1): "in a tuple", frozenset([forwards]): "nested"}
    print(table[backwards], table[trimmed], table[Group(forwards)], table[Group(trimmed), 1], table[frozenset([trimmed])])
    print(len({forwards, backwards, trimmed, Group(forwards)}), set(forwards) in {forwards}, forwards | {-1} in table)
# expect: alone alone alone in a tuple nested
# expect: 1 True False
# expect: alone alone alone in a tuple nested
# expect: 1 True False
# expect: alone alone alone in a tuple nested
# expect: 1 True False
# expect: alone alone alone in a tuple nested
# expect: 1 True False
