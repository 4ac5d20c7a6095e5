#lang python
def wide(a, b, c, d, e, f, g, h, i, j, k=11, l=12):
    return [a, b, c, d, e, f, g, h, i, j, k, l]


print(wide(1, 2, 3, 4, 5, 6, 7, 8, 9, 10))  # expect: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
print(wide(*range(8), l="l", j="j", i="i"))  # expect: [0, 1, 2, 3, 4, 5, 6, 7, 'i', 'j', 11, 'l']


def count(*args, **kwargs):
    return len(args), len(kwargs)


print(count(*range(5000), **{f"k{n}": n for n in range(300)}))  # expect: (5000, 300)
