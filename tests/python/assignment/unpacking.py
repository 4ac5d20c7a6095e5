#lang python
a, b = 1, 2
a, b = b, a
print(a, b)  # expect: 2 1
[a, (b, c)], d = (1, "xy"), None
print(a, b, c, d)  # expect: 1 x y None
a, = {"only": 1}
print(a)  # expect: only
a, b, c = (n * n for n in range(3))
print(a, b, c)  # expect: 0 1 4
() = []
[] = ""
(a) = 5
a, a = a, a + 1
print(a)  # expect: 6
