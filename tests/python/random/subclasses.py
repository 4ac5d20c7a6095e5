#lang python
from random import Random


class Steady(Random):
    def random(self):
        return 0.3


class Counting(Random):
    def getrandbits(self, k):
        print("bits:", k)
        return super().getrandbits(k)


print(Steady().uniform(0, 10), Steady().randrange(1000), Steady().choices("abcd"))  # expect: 3.0 297 ['b']
print(Counting(1).randint(1, 6))
# expect: bits: 3
# expect: 2
