#lang python
def f(a, b=2, /, c=3, *args, d, e=5, **kwargs):
    print(a, b, c, args, d, e, kwargs)


f(1, d=4)  # expect: 1 2 3 () 4 5 {}
f(1, 20, 30, 40, 50, d=4)  # expect: 1 20 30 (40, 50) 4 5 {}
f(1, c=0, e=0, d=0, z=1, y=2)  # expect: 1 2 0 () 0 0 {'z': 1, 'y': 2}
f(1, d=4, a="keyword", b="too", args=1, kwargs=2)
# expect: 1 2 3 () 4 5 {'a': 'keyword', 'b': 'too', 'args': 1, 'kwargs': 2}


def only(*, a=1, b):
    return a, b


print(only(b=2), only(b=2, a=0))  # expect: (1, 2) (0, 2)
