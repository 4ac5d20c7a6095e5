#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Defaults(dict):
    def __missing__(self, key):
        return f"<{key}>"


class Loud(dict):
    def __setitem__(self, key, value):
        print("set", key)
        super().__setitem__(key, value)

    def __getitem__(self, key):
        return dict.__getitem__(self, key) * 10


class Record(dict):
    __getattr__ = dict.get
    __setattr__ = dict.__setitem__


d = Defaults(a=1)
print(d, d["b"], d.get("b"), "b" in d, len(d), "{a} {z}".format_map(d), "%(a)s %(y)s" % d)
# expect: {'a': 1} <b> None False 1 1 <z> 1 <y>
print(d == {"a": 1}, {"a": 1} == d, d | {"b": 2}, type({} | d), type(d.copy()), list(d.items()))
# expect: True True {'a': 1, 'b': 2} <class 'dict'> <class 'dict'> [('a', 1)]
d |= [("c", 3)]
print(type(d).__name__, d, d.pop("a"), d.setdefault("e", 5), d.popitem())  # expect: Defaults {'c': 3} 1 5 ('e', 5)
loud = Loud({"x": 1})
loud["y"] = 2  # expect: set y
loud.update(z=3)
print(loud["x"], dict(loud), {**loud}, (lambda **named: named)(**loud))
# expect: 10 {'x': 1, 'y': 2, 'z': 3} {'x': 1, 'y': 2, 'z': 3} {'x': 1, 'y': 2, 'z': 3}
print(Loud.fromkeys("pq", 0))
# expect: set p
# expect: set q
# expect: {'p': 0, 'q': 0}
r = Record(size=2)
r.colour = "red"
print(r, r.size, r.other)  # expect: {'size': 2, 'colour': 'red'} 2 None
match d:
    case {"c": c, **others}:
        print(c, others)  # expect: 3 {}
show(lambda: loud["none"])  # expect: KeyError: 'none'
show(lambda: {d})  # expect: TypeError: unhashable type: 'Defaults'
