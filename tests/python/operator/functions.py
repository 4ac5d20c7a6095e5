#lang python
import operator as op


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


print([each(7, 2) for each in (op.add, op.sub, op.mul, op.truediv, op.floordiv, op.mod, op.pow)])
# expect: [9, 5, 14, 3.5, 3, 1, 49]
print([each(6, 3) for each in (op.lshift, op.rshift, op.and_, op.or_, op.xor, op.isub, op.ipow, op.__add__)])
# expect: [48, 0, 2, 7, 5, 3, 216, 9]
print([each(1, 2) for each in (op.lt, op.le, op.eq, op.ne, op.ge, op.gt, op.is_, op.is_not)])
# expect: [True, True, False, True, False, False, False, True]
print([each(-3) for each in (op.abs, op.neg, op.pos, op.invert, op.not_, op.truth, op.index)])
# expect: [3, 3, -3, 2, False, True, -3]
items = [1, 2]
print(op.iadd(items, (1,)) is items, op.concat(items, [4]), op.countOf(items, 1), op.indexOf(items, 2))
# expect: True [1, 2, 1, 4] 2 1
op.setitem(items, 0, 9)
op.delitem(items, 1)
print(items, op.getitem(items, slice(1)), op.contains(items, 9), op.length_hint(items), op.length_hint(5, 7))
# expect: [9, 1] [9] True 2 7
print(op.call(max, 1, -2, key=abs))  # expect: -2
attempt(lambda: op.concat(1, 2))  # expect: TypeError 'int' object can't be concatenated
attempt(lambda: op.indexOf("a", "b"))  # expect: ValueError sequence.index(x): x not in sequence
attempt(lambda: op.matmul(1, 2))  # expect: TypeError unsupported operand type(s) for @: 'int' and 'int'
