#lang python
import random

first = random.Random(2**40 + 5)
for _ in range(623):
    first.getrandbits(32)
second = random.Random()
second.setstate(first.getstate())
print(first.random(), second.random(), first.getstate() == second.getstate(), first.getstate()[1][-3:])
print(random.Random("long key " * 400).random(), random.Random(0).getstate()[1][:3])
# expect: 0.9567298263970203 0.9567298263970203 True (2085222781, 2935061099, 1)
# expect: 0.9145825567770746 (2147483648, 766982754, 497961170)
