#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


d = {"a": 1, "b": 2}
keys, values, items = d.keys(), d.values(), d.items()
d["c"] = 3
print(keys, values, items)
# expect: dict_keys(['a', 'b', 'c']) dict_values([1, 2, 3]) dict_items([('a', 1), ('b', 2), ('c', 3)])
print(len(keys), "c" in keys, 3 in values, ("a", 1) in items, ("a", 2) in items, "a" in items)
# expect: 3 True True True False False
print(keys & {"a", "z"}, keys - ["a", "b"], sorted(keys | {"z"}), sorted(keys ^ {"a", "z"}), {"a", "z"} - keys)
# expect: {'a'} {'c'} ['a', 'b', 'c', 'z'] ['b', 'c', 'z'] {'z'}
print(keys == {"a", "b", "c"}, keys > {"a"}, keys.isdisjoint("xy"), items & {("a", 1)}, {"a": 1}.items() <= items)
# expect: True True True {('a', 1)} True
print(keys == ["a", "b", "c"], d.values() == d.values())  # expect: False False
show(lambda: keys[0])  # expect: TypeError: 'dict_keys' object is not subscriptable
