#lang python
class Box:
    pass


box, slots = Box(), [0]
for box.value in range(3):
    pass
for slots[0] in "ab":
    pass
print(box.value, slots)  # expect: 2 ['b']
for i, (a, *b) in enumerate(["xyz", "w"]):
    print(i, a, b)
    # expect: 0 x ['y', 'z']
    # expect: 1 w []
for x in 1, *[2, 3]:
    print(x)
    # expect: 1
    # expect: 2
    # expect: 3
for only, in [(7,)]:
    print(only)  # expect: 7
