#lang python
from heapq import merge, nlargest, nsmallest

print(list(merge([1, 4], [], iter([2, 3, 9]))), list(merge([3, 1], [2], reverse=True)))
# expect: [1, 2, 3, 4, 9] [3, 2, 1]
print(list(merge(["b", "cc"], ["a", "aa"], key=len)))  # expect: ['b', 'a', 'cc', 'aa']
words = "the quick brown fox is very lazy".split()
print(nsmallest(3, words, key=len), nlargest(3, iter(words), key=len))
# expect: ['is', 'the', 'fox'] ['quick', 'brown', 'very']
print(nsmallest(1, words), nlargest(0, words), nlargest(9, [1, 3, 2]), nsmallest(1, []))
# expect: ['brown'] [] [3, 2, 1] []
