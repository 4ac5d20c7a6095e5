#lang python
words = ["bb", "a", "cc", "b", "aa"]
print(sorted(words, key=len), sorted(words, key=len, reverse=True))
# expect: ['a', 'b', 'bb', 'cc', 'aa'] ['bb', 'cc', 'aa', 'a', 'b']
print(words.sort(), words, sorted([1, True, 1.0, 0]), sorted("bca", key=None), sorted({2: 0, 1: 0}))
# expect: None ['a', 'aa', 'b', 'bb', 'cc'] [0, 1, True, 1.0] ['a', 'b', 'c'] [1, 2]
pairs = [(n * 7919 % 13, n) for n in range(500)]
print(sorted(pairs, key=lambda p: p[0]) == sorted(pairs))  # expect: True
print(sorted(pairs, key=lambda p: p[0], reverse=True) == sorted(pairs, key=lambda p: (-p[0], p[1])))  # expect: True
calls = []
print(sorted([3, 1, 2], key=lambda x: calls.append(x) or -x), calls)  # expect: [3, 2, 1] [3, 1, 2]
