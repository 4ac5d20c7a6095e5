#lang python
def shape(x):
    match x:
        case []:
            return "empty"
        case [a]:
            return f"one {a}"
        case (0, *_, 0):
            return "zeros"
        case [a, [b, *c]]:
            return f"nested {a} {b} {c}"
        case a, b:
            return f"two {a} {b}"
        case [a, *middle, b]:
            return f"many {a} {middle} {b}"
        case _:
            return "no sequence"


for x in (), [1], [0, 0], (0, 5, 0), [1, (2, 3)], [1, "ab"], range(1, 5), "ab", {1: 2}, {1}, iter([1]):
    print(shape(x))
    # expect: empty
    # expect: one 1
    # expect: zeros
    # expect: zeros
    # expect: nested 1 2 [3]
    # expect: two 1 ab
    # expect: many 1 [2, 3] 4
    # expect: no sequence
    # expect: no sequence
    # expect: no sequence
    # expect: no sequence
