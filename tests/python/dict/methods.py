#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


d = {"a": 1}
print(d.get("a"), d.get("z"), d.get("z", 0), d.setdefault("a", 9), d.setdefault("b"), d)
# expect: 1 None 0 1 None {'a': 1, 'b': None}
print(d.update({"b": 2}, c=3), d.update([("d", 4)]), d.update(), d)
# expect: None None None {'a': 1, 'b': 2, 'c': 3, 'd': 4}
print(d.pop("a"), d.pop("a", None), d.popitem(), d, len(d), "b" in d, 2 in d)
# expect: 1 None ('d', 4) {'b': 2, 'c': 3} 2 True False
copy = d.copy()
print(d.clear(), d, copy)  # expect: None {} {'b': 2, 'c': 3}
show(lambda: d["missing"])  # expect: KeyError: 'missing'
show(lambda: d.pop((1, 2)))  # expect: KeyError: (1, 2)
try:
    del d[0]
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: KeyError: 0
show(lambda: d.popitem())  # expect: KeyError: 'popitem(): dictionary is empty'
