#lang python
print([1, 2].__len__(), "ab".__getitem__(1), {1: 2}.__contains__(1), (1).__lt__(2), [3].__iter__().__next__())
# expect: 2 b True True 3
print(sorted(range(3), key=[5, 9, 1].__getitem__), (1.5).__repr__(), "a".__eq__("a"), (5).__class__)
# expect: [2, 0, 1] 1.5 True <class 'int'>
print([hasattr(x, "__iter__") for x in (1, "", [], None)], [hasattr(x, "__len__") for x in (range(1), iter([]))])
# expect: [False, True, True, False] [True, False]
print(hasattr(len, "__call__"), hasattr(1, "__call__"), hasattr([], "append"), hasattr((), "append"))
# expect: True False True False
