#lang python
class Shy:
    def __rmod__(self, other):
        print("asked")
        return NotImplemented

    __rmul__ = __rmod__


items = [1]
try:
    items %= Shy()
except TypeError as error:
    print(error)
# expect: asked
# expect: unsupported operand type(s) for %=: 'list' and 'Shy'
try:
    items *= Shy()
except TypeError as error:
    print(error)
# expect: asked
# expect: can't multiply sequence by non-int of type 'Shy'
