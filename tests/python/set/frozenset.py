#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


f = frozenset([2, 1])
print(f, frozenset(), f | {3}, {3} | f, f & {1})
# expect: frozenset({1, 2}) frozenset() frozenset({1, 2, 3}) {1, 2, 3} frozenset({1})
print(f.union([0]), f.copy(), f == {1, 2}, f < {1, 2, 3})  # expect: frozenset({0, 1, 2}) frozenset({1, 2}) True True
print({f: "found"}[frozenset((1, 2))], {1, 2} in {f}, len({f, frozenset([1, 2])}), isinstance(f, set))
# expect: found True 1 False
alias = f
f -= {1}
print(alias, f)  # expect: frozenset({1, 2}) frozenset({2})
show(lambda: f.add(1))  # expect: AttributeError: 'frozenset' object has no attribute 'add'
