#lang python
from itertools import accumulate, groupby, pairwise, starmap

print(list(accumulate([1, 2, 3])), list(accumulate([3, 1, 4], max)), list(accumulate([], initial=0)))
# expect: [1, 3, 6] [3, 3, 4] [0]
print(list(starmap(pow, [(2, 3), [3, 2]])), list(pairwise("abc")), list(pairwise("a")))
# expect: [8, 9] [('a', 'b'), ('b', 'c')] []
print([(key, "".join(group)) for key, group in groupby("aAbca", str.lower)])
# expect: [('a', 'aA'), ('b', 'b'), ('c', 'c'), ('a', 'a')]
# A group is empty once a later one has begun.
groups = groupby("aaba")
_, earliest = next(groups)
print(next(earliest), next(groups)[0], next(groups)[0], list(earliest))  # expect: a b a []
