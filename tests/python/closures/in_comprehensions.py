#lang python
print([f() for f in [lambda: i for i in range(3)]])  # expect: [2, 2, 2]
print([f() for f in (lambda: i for i in range(3))])  # expect: [0, 1, 2]


def cell_for_each_run():
    made = []
    for n in (2, 4):
        made.append([lambda: i for i in range(n)])
    return [[f() for f in fs] for fs in made]


print(cell_for_each_run())  # expect: [[1, 1], [3, 3, 3, 3]]
print([[f() for f in fs] for fs in [[lambda: (i, j) for j in range(i + 1)] for i in range(2)]])
# expect: [[(1, 0)], [(1, 1), (1, 1)]]
