#lang python
a = {1, 2, 3}
print(a.union([4], (5,)), a.intersection(range(3), [2]), a.difference([1], [2]), a.symmetric_difference([3, 4, 4]))
# expect: {1, 2, 3, 4, 5} {2} {3} {1, 2, 4}
print(a.issubset(range(5)), a.issuperset([1, 1]), a.isdisjoint("abc"), a.union() is a)  # expect: True True True False
a.update([4], range(6, 8))
a.intersection_update(range(7), range(2, 9))
a.difference_update([2], [0])
a.symmetric_difference_update([3, 5, 5])
print(sorted(a))  # expect: [4, 5, 6]
