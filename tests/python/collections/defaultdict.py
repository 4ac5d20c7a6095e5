#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from collections import defaultdict

groups = defaultdict(list)
for word in "ant bee asp".split():
    groups[word[0]].append(word)
print(groups, groups.get("z"), "z" in groups, groups["z"], len(groups), groups.default_factory)
# expect: defaultdict(<class 'list'>, {'a': ['ant', 'asp'], 'b': ['bee'], 'z': []}) None False [] 3 <class 'list'>
counts = defaultdict(int, {"a": 1}, b=2)
counts["c"] += 5
print(counts, dict(counts), counts == {"a": 1, "b": 2, "c": 5}, counts.copy(), counts | {"d": 1}, {"d": 1} | counts)
# expect: defaultdict(<class 'int'>, {'a': 1, 'b': 2, 'c': 5}) {'a': 1, 'b': 2, 'c': 5} True defaultdict(<class 'int'>, {'a': 1, 'b': 2, 'c': 5}) defaultdict(<class 'int'>, {'a': 1, 'b': 2, 'c': 5, 'd': 1}) defaultdict(<class 'int'>, {'d': 1, 'a': 1, 'b': 2, 'c': 5})
nested = defaultdict(lambda: defaultdict(set))
nested[1][2].add(3)
print(nested[1], max(counts, key=counts.get), counts.pop("a"), list(counts.values()), defaultdict())
# expect: defaultdict(<class 'set'>, {2: {3}}) c 1 [2, 5] defaultdict(None, {})
counts.default_factory = None
show(lambda: counts["missing"])  # expect: KeyError: 'missing'
show(lambda: defaultdict(3))  # expect: TypeError: first argument must be callable or None
show(lambda: counts.pop("missing"))  # expect: KeyError: 'missing'
show(lambda: groups[[]])  # expect: TypeError: unhashable type: 'list'
show(lambda: [groups[key + "!"] for key in groups])  # expect: RuntimeError: dictionary changed size during iteration


class Keyed(defaultdict):
    def __missing__(self, key):
        self[key] = self.default_factory(key)
        return self[key]


k = Keyed(len)
print(k["four"], k)  # expect: 4 Keyed(<built-in function len>, {'four': 4})
