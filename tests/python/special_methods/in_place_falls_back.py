#lang python
class Declines:
    def __iadd__(self, other):
        return NotImplemented

    def __add__(self, other):
        return "add"

    def __rsub__(self, other):
        return "rsub"

    def __imul__(self, other):
        pass


a, b, c, d = Declines(), 1, Declines(), Declines()
a += 1
b -= Declines()
c *= 2
print(a, b, c)  # expect: add rsub None
try:
    d /= 2
except Exception as error:
    print(type(error).__name__ + ":", error)
    # expect: TypeError: unsupported operand type(s) for /=: 'Declines' and 'int'
