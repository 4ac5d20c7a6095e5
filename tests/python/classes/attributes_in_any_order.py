#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Bag:
    pass


def fill(names):
    bag = Bag()
    for n, name in enumerate(names):
        setattr(bag, name, n)
    return bag


bags = [fill("xy"), fill("yx"), fill("abcdefghijyx")]
print(sum(bag.x * 100 + bag.y for bag in bags * 300))  # expect: 363300
del bags[0].x
show(lambda: [bag.x for bag in bags])  # expect: AttributeError: 'Bag' object has no attribute 'x'
bags[0].x = None
print([(bag.x, bag.y) for bag in bags])  # expect: [(None, 1), (1, 0), (11, 10)]
big = fill([f"field{n}" for n in range(200)])
print(big.field0, big.field199, getattr(big, "field" + str(77)))  # expect: 0 199 77
