#lang python
def a(x, *rest, **named):
    def b(y):
        class C:
            def method(self):
                return lambda z: (x, y, z, rest, named)

        return C()

    x += 1
    return b


print(a(1, "r", k=0)(5).method()(9))  # expect: (2, 5, 9, ('r',), {'k': 0})


def make_class(n):
    class Scaler:
        def scale(self, x):
            return x * n

    return Scaler


double, triple = make_class(2), make_class(3)
print(double().scale(5), triple().scale(5), double is triple, isinstance(double(), triple))  # expect: 10 15 False False
