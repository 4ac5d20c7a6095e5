#lang python
a = b = c = []
a.append(1)
print(a, b, c)  # expect: [1] [1] [1]
items = [0, 0, 0]
i = items[i] = 2
print(i, items)  # expect: 2 [0, 0, 2]
pair = first, second = 1, 2
print(pair, first, second)  # expect: (1, 2) 1 2
