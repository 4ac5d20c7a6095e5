#lang python
class Key:
    def __init__(self, number):
        self.number = number

    def __hash__(self):
        return self.number

    def __eq__(self, other):
        print("compared", self.number)
        return self.number == other


whole = set(range(20))
for extra in 19, 20, Key(15), Key(25):
    part = set(range(10))
    part.add(extra)
    print(part <= whole, part.issubset(range(30)), part == whole - set(range(10, 19)))
# expect: True True True
# expect: False True False
# expect: compared 15
# expect: compared 15
# expect: True True False
# expect: compared 25
# expect: False True False
