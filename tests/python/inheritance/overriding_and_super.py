#lang python
class A:
    def __init__(self, name):
        self.log = [name]

    def who(self):
        return "A"

    def greet(self):
        return "I am " + self.who()


class B(A):
    def __init__(self):
        super().__init__(name="B")

    def who(self):
        return "B" + super().who()


class C(B):
    pass


class D(C):
    def who(self):
        return "D" + super().who()

    def skipping(self):
        return super(B, self).who(), A.who(self)


d = D()
print(d.log, d.greet(), C().greet(), d.skipping(), super(D, d).who())  # expect: ['B'] I am DBA I am BA ('A', 'A') BA
