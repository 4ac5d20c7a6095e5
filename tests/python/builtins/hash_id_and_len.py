#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print(hash(5), hash(-1), hash(-7), hash(True), hash(2.0), hash(0.5), hash(float("inf")))
# expect: 5 -2 -7 1 2 1152921504606846976 314159
print(hash("ab") == hash("".join("ab")), hash((1, "a")) == hash((1.0, "a")), hash(None) == hash(None))
# expect: True True True
a, b = [], []
before = id(a)
a.extend([n] for n in range(2000))
print(id(a) == before, id(a) == id(b), isinstance(before, int), len(a))  # expect: True False True 2000
show(lambda: len(5))  # expect: TypeError: object of type 'int' has no len()
show(lambda: abs("a"))  # expect: TypeError: bad operand type for abs(): 'str'
show(lambda: hash([]))  # expect: TypeError: unhashable type: 'list'
