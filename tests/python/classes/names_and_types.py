#lang python
class Outer:
    class Inner:
        pass

    def own(self):
        return __class__.__name__


class Sub(Outer):
    pass


x = Outer.Inner()
print(Outer, type(x), x.__class__.__name__, Outer.__module__, Sub().own())
# expect: <class '__main__.Outer'> <class '__main__.Outer.Inner'> Inner __main__ Outer
print(type(Outer), type(type), isinstance(Outer, type), isinstance(x, object), type(x)().__class__ is type(x))
# expect: <class 'type'> <class 'type'> True True True
print(repr(x).startswith("<__main__.Outer.Inner object at 0x"), str(x) == repr(x))  # expect: True True
print(x == x, x == Outer.Inner(), bool(x), {Outer: 1, Sub: 2}[Sub])  # expect: True False True 2
