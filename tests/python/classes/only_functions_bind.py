#lang python
class Callable:
    def __call__(self, *args):
        return len(args)


class A:
    function = lambda *args: len(args)
    builtin = len
    instance = Callable()
    kind = int
    bound = "-".join


a = A()
a.own = lambda *args: len(args)
print(a.function(), a.builtin("abc"), a.instance(), a.kind("7"), a.bound("xy"), a.own())  # expect: 1 3 0 7 x-y 0
