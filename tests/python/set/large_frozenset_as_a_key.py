table = {frozenset(range(size)): size for size in range(30, 40)}
print([table[frozenset(range(size - 1, -1, -1))] for size in (31, 32, 39)])  # expect: [31, 32, 39]
