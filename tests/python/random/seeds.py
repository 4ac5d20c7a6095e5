#lang python
import random


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


for seed in 42, -42, 2**40, -4611686018427387903 - 1, -1.5, "", "héllo €😀", "x" * 112:
    print(random.Random(seed).random())
# expect: 0.6394267984578837
# expect: 0.6394267984578837
# expect: 0.1036394562812375
# expect: 0.21122940420330605
# expect: 0.7101153317194698
# expect: 0.9602256525641875
# expect: 0.059763321004925984
# expect: 0.2179316391017626
random.seed("old", version=1)
print(random.getrandbits(5), random.getrandbits(32), random.getrandbits(62), random.getrandbits(0))
# expect: 12 4017107512 2322341060176439148 0
attempt(lambda: random.seed((1, 2)))
# expect: TypeError The only supported seed types are: None,
# expect: int, float, str, bytes, and bytearray.

random.gauss()
state = random.getstate()
drawn = [random.gauss() for _ in range(400)]
random.setstate(state)
print(drawn == [random.gauss() for _ in range(400)], state[0], len(state[1]), state[1][-1], random.random())
# expect: True 3 625 8 0.22399426392800337
attempt(lambda: random.setstate((3, (1, 2), None)))  # expect: ValueError state vector is the wrong size
print(0 <= random.Random().random() < 1)  # expect: True
