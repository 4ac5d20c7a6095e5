#lang python
d = dict.fromkeys("abcd", 0)
d["a"] = 1
del d["b"]
d["b"] = 2
print(d, list(reversed(d)), list(reversed(d.values())), next(reversed(d.items())))
# expect: {'a': 1, 'c': 0, 'd': 0, 'b': 2} ['b', 'd', 'c', 'a'] [2, 0, 0, 1] ('b', 2)
big = {n * 37 % 1009: n for n in range(1009)}
for key in list(big)[:-3]:
    del big[key]
for n in range(3000):
    big["temporary", n] = n
    del big["temporary", n]
big[0] = "last"
print(big)  # expect: {898: 1006, 935: 1007, 972: 1008, 0: 'last'}
