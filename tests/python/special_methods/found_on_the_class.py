#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class A:
    def __len__(self):
        return 1

    def __call__(self, *args, **kwargs):
        return args, kwargs


a = A()
a.__len__ = lambda: 2
a.__add__ = lambda other: 3
print(len(a), a.__len__(), a(1, k=2), callable(a))  # expect: 1 2 ((1,), {'k': 2}) True
show_class(lambda: a + 1)  # expect: TypeError
A.__add__ = lambda self, other: "added later"
A.__len__ = lambda self: 0
print(a + 1, bool(a))  # expect: added later False
del A.__len__, A.__call__
print(bool(a), callable(a))  # expect: True False
A.__iter__ = None
show_class(lambda: iter(a))  # expect: TypeError
