#lang python
from collections.abc import MutableMapping


class Folded(MutableMapping):
    def __init__(self):
        self.data = {}

    def __getitem__(self, key):
        return self.data[key.lower()]

    def __setitem__(self, key, value):
        self.data[key.lower()] = value

    def __delitem__(self, key):
        del self.data[key.lower()]

    def __iter__(self):
        return iter(self.data)

    def __len__(self):
        return len(self.data)


m = Folded()
m.update({"A": 1}, B=2)
print(m.get("a"), m.get("z", 0), "B" in m, m.setdefault("C", 3), m.pop("b"), list(m.items()), m == {"a": 1, "c": 3})
# expect: 1 0 True 3 2 [('a', 1), ('c', 3)] True
match m:
    case {"A": value}:
        print(value, dict(m))  # expect: 1 {'a': 1, 'c': 3}
