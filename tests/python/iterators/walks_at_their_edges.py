#lang python
from collections import deque
from itertools import combinations, combinations_with_replacement, count, cycle, islice, repeat

LARGEST = 2**61 - 1 + 2**61
items = [1, 2, 3]
forwards, backwards = iter(items), reversed(items)
print(next(forwards), next(backwards))
items.append(4)
print(list(forwards), next(backwards))
del items[:]
print(list(backwards))
items.extend("abc")
print(list(forwards), list(backwards), list(reversed("né😀")), list(reversed((1, 2))), list(map(ord, "é😀")))

print(list(map(str, range(LARGEST - 2, LARGEST))), list(zip(range(0, LARGEST, LARGEST - 1), "abc")))
print(list(iter(range(-LARGEST, LARGEST, LARGEST))), list(reversed(range(5, -5, -4))))
numbers = count(LARGEST - 1)
print(repr(numbers), next(numbers), repr(numbers), next(numbers))

twice = repeat("x", 2)
print(next(twice), twice, list(twice), twice, repeat(1), list(islice(cycle("ab"), 5)), list(cycle("")))
for size in range(5):
    print(["".join(each) for each in combinations("abc", size)], len(list(combinations_with_replacement("ab", size))))

ring = deque("abcdef", maxlen=6)
ring.extend("ghijk")
around = iter(ring)
ring[1] = "!"
print("".join(around), "".join(reversed(ring)))
# expect: 1 3
# expect: [2, 3, 4] 2
# expect: []
# expect: [] [] ['😀', 'é', 'n'] [2, 1] [233, 128512]
# expect: ['4611686018427387901', '4611686018427387902'] [(0, 'a'), (4611686018427387902, 'b')]
# expect: [-4611686018427387903, 0] [-3, 1, 5]
# expect: count(4611686018427387902) 4611686018427387902 count(4611686018427387903) 4611686018427387903
# expect: x repeat('x', 0) ['x'] repeat('x', 0) repeat(1) ['a', 'b', 'a', 'b', 'a'] []
# expect: [''] 1
# expect: ['a', 'b', 'c'] 2
# expect: ['ab', 'ac', 'bc'] 3
# expect: ['abc'] 4
# expect: [] 5
# expect: f!hijk kjih!f
