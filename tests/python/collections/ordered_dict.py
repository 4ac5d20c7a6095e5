#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from collections import OrderedDict

d = OrderedDict(a=1, b=2)
d["c"] = 3
d.move_to_end("a")
print(d, d.keys(), d.values(), d.items(), list(reversed(d)), list(reversed(d.items())), OrderedDict())
# expect: OrderedDict([('b', 2), ('c', 3), ('a', 1)]) odict_keys(['b', 'c', 'a']) odict_values([2, 3, 1]) odict_items([('b', 2), ('c', 3), ('a', 1)]) ['a', 'c', 'b'] [('a', 1), ('c', 3), ('b', 2)] OrderedDict()
d.move_to_end("a", last=False)
print(d, d.popitem(), d.popitem(last=False), d.setdefault("z", 0), d.pop("b"), d.pop("q", None), d)
# expect: OrderedDict([('z', 0)]) ('c', 3) ('a', 1) 0 2 None OrderedDict([('z', 0)])
x, y = OrderedDict.fromkeys("ab"), OrderedDict([("b", None), ("a", None)])
print(x == y, x != y, x == dict(y), dict(y) == x, x.keys() == y.keys(), x.keys() & {"a"}, x | {"c": 1}, {"c": 1} | x)
# expect: False True True True True {'a'} OrderedDict([('a', None), ('b', None), ('c', 1)]) OrderedDict([('c', 1), ('a', None), ('b', None)])
x["self"] = x
print(x, type(x.copy()))
# expect: OrderedDict([('a', None), ('b', None), ('self', ...)]) <class 'collections.OrderedDict'>
show(lambda: x.move_to_end("none"))  # expect: KeyError: 'none'
show(lambda: OrderedDict().popitem())  # expect: KeyError: 'dictionary is empty'
show(lambda: [y.move_to_end(key) for key in y])  # expect: RuntimeError: OrderedDict mutated during iteration
show(lambda: OrderedDict([1]))  # expect: TypeError: 'int' object is not iterable


class Recent(OrderedDict):
    def __setitem__(self, key, value):
        super().__setitem__(key, value)
        self.move_to_end(key)
        if len(self) > 2:
            self.popitem(last=False)


r = Recent(a=1, b=2, c=3)
r["b"] = 4
print(r)  # expect: Recent([('c', 3), ('b', 4)])
for n in range(2000):
    r[n] = n
print(r)  # expect: Recent([(1998, 1998), (1999, 1999)])
front = OrderedDict.fromkeys(range(3000))
for n in range(3000):
    front.move_to_end(n, last=False)
print(next(iter(front)), front.popitem(), list(dict(front))[:2], list({**front})[:2])
# expect: 2999 (0, None) [2999, 2998] [2999, 2998]
front.clear()
front["again"] = 1
print(front)  # expect: OrderedDict([('again', 1)])
