#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from collections import Counter
from collections.abc import MutableMapping

c = Counter("mississippi")
print(c, c["s"], c["z"], "z" in c, len(c), c.total(), isinstance(c, dict), isinstance(c, MutableMapping))
# expect: Counter({'i': 4, 's': 4, 'p': 2, 'm': 1}) 4 0 False 4 11 True True
print(c.most_common(), c.most_common(1), c.most_common(2), c.most_common(0), c.most_common(-1), c.most_common(9))
# expect: [('i', 4), ('s', 4), ('p', 2), ('m', 1)] [('i', 4)] [('i', 4), ('s', 4)] [] [] [('i', 4), ('s', 4), ('p', 2), ('m', 1)]
print("".join(c.elements()), dict(c), list(c.items())[0], sorted(c, key=c.get), Counter(), Counter(a=2, b=-1))
# expect: miiiisssspp {'m': 1, 'i': 4, 's': 4, 'p': 2} ('m', 1) ['m', 'p', 'i', 's'] Counter() Counter({'a': 2, 'b': -1})
c.update("sip", q=2)
c.subtract({"m": 3})
c.subtract("zz")
del c["i"], c["never"]
print(c, +c, -c, c.copy() == c, type(c.copy()))
# expect: Counter({'s': 5, 'p': 3, 'q': 2, 'm': -2, 'z': -2}) Counter({'s': 5, 'p': 3, 'q': 2}) Counter({'m': 2, 'z': 2}) True <class 'collections.Counter'>
a, b = Counter(x=3, y=1), Counter(y=2, z=5, w=-1)
print(a + b, a - b, b - a, a | b, a & b)
# expect: Counter({'z': 5, 'x': 3, 'y': 3}) Counter({'x': 3, 'w': 1}) Counter({'z': 5, 'y': 1}) Counter({'z': 5, 'x': 3, 'y': 2}) Counter({'y': 1})
print(a == Counter(x=3, y=1, z=0), a == {"x": 3, "y": 1}, a <= a + a, a < a, a > Counter(x=1), a != b, a >= b)
# expect: True True True False True True False
a += b
a -= Counter(x=3)
a |= Counter(k=1)
a &= Counter(k=4, z=2)
print(a, Counter({1: "x", 2: 3}), Counter([(1, 2), (1, 2)]), Counter(Counter("aa")), Counter(None))
# expect: Counter({'z': 2, 'k': 1}) Counter({1: 'x', 2: 3}) Counter({(1, 2): 2}) Counter({'a': 2}) Counter()
show(lambda: Counter.fromkeys("ab"))
# expect: NotImplementedError: Counter.fromkeys() is undefined.  Use Counter(iterable) instead.
show(lambda: Counter(3))  # expect: TypeError: 'int' object is not iterable
show(lambda: Counter([[1]]))  # expect: TypeError: unhashable type: 'list'
show(lambda: a + {"x": 1})  # expect: TypeError: unsupported operand type(s) for +: 'Counter' and 'dict'
show(lambda: hash(a))  # expect: TypeError: unhashable type: 'Counter'


class Doubling(Counter):
    def __setitem__(self, key, value):
        super().__setitem__(key, value * 2)


print(Doubling("aab"), Counter, Counter.__mro__)
# expect: Doubling({'a': 6, 'b': 2}) <class 'collections.Counter'> (<class 'collections.Counter'>, <class 'dict'>, <class 'object'>)
