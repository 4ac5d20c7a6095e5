#lang python
def f(*args, **kwargs):
    print(args, kwargs)


f(*[1, 2], 3, *"ab", *range(2))  # expect: (1, 2, 3, 'a', 'b', 0, 1) {}
f(**{"b": 1}, a=2, **{"not a name": 3})  # expect: () {'b': 1, 'a': 2, 'not a name': 3}
f(x=1, *[2])  # expect: (2,) {'x': 1}
f(*(), **{})  # expect: () {}
f(1, k=2,)  # expect: (1,) {'k': 2}
f(*{"keys": 1}, *(n for n in [5]))  # expect: ('keys', 5) {}
print(*[1, 2, 3], **{"sep": "-"})  # expect: 1-2-3
