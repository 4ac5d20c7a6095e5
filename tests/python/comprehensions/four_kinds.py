#lang python
print([x * x for x in range(5)], {x % 3 for x in range(10)})  # expect: [0, 1, 4, 9, 16] {0, 1, 2}
print({c: i for i, c in enumerate("abca")}, tuple(x + 1 for x in (1, 2)))  # expect: {'a': 3, 'b': 1, 'c': 2} (2, 3)
print([(x, y) for x in range(4) if x if x != 2 for y in range(x) if y != 1])  # expect: [(1, 0), (3, 0), (3, 2)]
print([[row[i] for row in [[1, 2], [3, 4]]] for i in range(2)])  # expect: [[1, 3], [2, 4]]
print([rest for _, *rest in ["abc", "d"]], ["odd" if x % 2 else x for x in range(3)])
# expect: [['b', 'c'], []] [0, 'odd', 2]
print([1 // 0 for _ in []], type(x for x in "").__name__)  # expect: [] generator
