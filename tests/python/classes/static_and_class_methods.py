#lang python
class Base:
    made = 0

    @staticmethod
    def add(a, b):
        return a + b

    @classmethod
    def make(cls):
        cls.made += 1
        return cls()


class Child(Base):
    pass


print(Base.add(1, 2), Child().add(3, b=4))  # expect: 3 7
print(type(Base.make()).__name__, type(Child().make()).__name__, Base.made, Child.made)  # expect: Base Child 1 2
Base.name = classmethod(lambda cls: cls.__name__)
Base.size = staticmethod(len)
print(Child().name(), Base.name(), Child().size("ab"))  # expect: Child Base 2
