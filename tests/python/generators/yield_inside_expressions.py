#lang python
def f(*args, **kwargs):
    return args, kwargs


def expressions():
    print(1 + (yield) * (yield))
    print([0, (yield), *[(yield)]], {(yield): (yield)})
    print(f("a", (yield), k=(yield)))
    print((yield) < (yield) < (yield), (yield) or (yield), (yield) if (yield) else "no")
    print(f"{(yield)}:{(yield):>3}")
    items = [0] * 30
    items[(yield)] += yield
    items[(yield)] = yield
    print([(i, x) for i, x in enumerate(items) if x])
    print([x for x in range((yield))][-1], (yield (yield)))


g = expressions()
next(g)
try:
    for n in range(1, 100):
        g.send(n)
        # expect: 3
        # expect: [0, 3, 4] {5: 6}
        # expect: (('a', 7), {'k': 8})
        # expect: True 12 14
        # expect: 15: 16
        # expect: [(17, 18), (20, 19)]
        # expect: 20 23
except StopIteration:
    print("sent", n)  # expect: sent 23
