#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from collections import ChainMap, UserDict

scopes = ChainMap({"a": 1}, {"a": 2, "b": 3})
inner = scopes.new_child()
inner["b"] = 9
print(inner, inner["a"], inner["b"], inner.parents["b"], list(inner), len(inner), dict(inner), inner.get("c", 0))
# expect: ChainMap({'b': 9}, {'a': 1}, {'a': 2, 'b': 3}) 1 9 3 ['a', 'b'] 2 {'a': 1, 'b': 9} 0
print(inner | {"c": 1}, {"c": 1} | scopes, inner.pop("b"), ChainMap(), ChainMap.fromkeys("x"), inner.copy() == inner)
# expect: ChainMap({'b': 9, 'c': 1}, {'a': 1}, {'a': 2, 'b': 3}) ChainMap({'c': 1, 'a': 1, 'b': 3}) 9 ChainMap({}) ChainMap({'x': None}) True
show(lambda: inner["z"])  # expect: KeyError: 'z'
show(lambda: inner.pop("a"))  # expect: KeyError: "Key not found in the first mapping: 'a'"


class Lower(UserDict):
    def __setitem__(self, key, value):
        super().__setitem__(key.lower(), value)

    def __missing__(self, key):
        return 0


u = Lower({"A": 1}, B=2)
u.update(C=3)
del u["a"]
print(u, u.data, u["zz"], "b" in u, list(u.items()), type(u.copy()), u | {"D": 4}, u == {"b": 2, "c": 3})
# expect: {'b': 2, 'c': 3} {'b': 2, 'c': 3} 0 True [('b', 2), ('c', 3)] <class '__main__.Lower'> {'b': 2, 'c': 3, 'd': 4} True
