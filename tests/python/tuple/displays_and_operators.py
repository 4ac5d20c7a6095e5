#lang python
one = 1,
print((), one, (1), (1, "a", (2,)), tuple(), tuple("ab"), (*one, *[2]), one + (2,), one * 3, one * 0)
# expect: () (1,) 1 (1, 'a', (2,)) () ('a', 'b') (1, 2) (1, 2) (1, 1, 1) ()
t = (1, 2, 3, 2)
print(t[-1], t[1:], t[::-2], len(t), 3 in t, t.count(2), t.index(2), t.index(2, 2))
# expect: 2 (2, 3, 2) (2, 2) 4 True 2 1 3
print((1, 2) < (1, 3), (1,) < (1, 0), (1, "b") > (1, "a"), (1, 2) == (1.0, 2), max((1, "z"), (2, "a")))
# expect: True True True True (2, 'a')
alias = t
t += (9,)
print(alias, t)  # expect: (1, 2, 3, 2) (1, 2, 3, 2, 9)
