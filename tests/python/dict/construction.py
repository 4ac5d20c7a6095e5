#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


print({}, dict(), dict(a=1), dict([("a", 1), "bc"], d=2), dict({"a": 1}, a=2), dict(zip("ab", range(2))))
# expect: {} {} {'a': 1} {'a': 1, 'b': 'c', 'd': 2} {'a': 2} {'a': 0, 'b': 1}
print({"a": 1, "b": 2, "a": 3}, {**{"a": 1, "b": 2}, "c": 3, **{"a": 4}}, dict.fromkeys("aba"))
# expect: {'a': 3, 'b': 2} {'a': 4, 'b': 2, 'c': 3} {'a': None, 'b': None}
shared = dict.fromkeys([1, 2], [])
shared[1].append(0)
print(shared)  # expect: {1: [0], 2: [0]}


class Mapping:
    def keys(self):
        return ["k"]

    def __getitem__(self, key):
        return key * 2


print(dict(Mapping()), {**Mapping()}, dict(**Mapping()))  # expect: {'k': 'kk'} {'k': 'kk'} {'k': 'kk'}
show_class(lambda: dict([(1, 2, 3)]))  # expect: ValueError
show_class(lambda: dict([1]))  # expect: TypeError
show_class(lambda: {**[(1, 2)]})  # expect: TypeError
