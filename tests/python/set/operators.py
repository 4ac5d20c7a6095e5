#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


a, b = {1, 2, 3}, {3, 4}
print(a | b, a & b, a - b, a ^ b)  # expect: {1, 2, 3, 4} {3} {1, 2} {1, 2, 4}
print(a == {3, 2, 1}, {1} < a, a < a, a <= a, a >= {1}, a > b, a < b, a == [1, 2, 3])
# expect: True True False True True False False False
alias = a
a |= {5}
a &= {1, 2, 5}
a -= {1}
a ^= {2, 7}
print(alias)  # expect: {5, 7}
a ^= a
print(alias)  # expect: set()
show(lambda: a | [1])  # expect: TypeError: unsupported operand type(s) for |: 'set' and 'list'
