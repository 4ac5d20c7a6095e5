#lang python
first, *rest = 1, 2, 3
print(first, rest)  # expect: 1 [2, 3]
*most, last = "abc"
print(most, last)  # expect: ['a', 'b'] c
a, *middle, b = range(2)
print(a, middle, b)  # expect: 0 [] 1
*whole, = (1, 2)
print(whole)  # expect: [1, 2]
(a, *b), *c = [1, 2, 3], 4
print(a, b, c)  # expect: 1 [2, 3] [4]
source = [1, 2]
[*copy] = source
print(copy == source, copy is source)  # expect: True False
both = *source, *"ab"
print(both)  # expect: (1, 2, 'a', 'b')
