#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Base:
    label = "base"

    @classmethod
    def make(cls):
        return cls.__name__

    @staticmethod
    def fixed():
        return "static"

    @property
    def size(self):
        return 1

    def items(self):
        yield 1


class Child(Base):
    label = "child"

    @classmethod
    def make(cls):
        return super().make(), super().fixed()

    @property
    def size(self):
        return super().size + 1

    def items(self):
        yield from super().items()
        yield super().label

    def own(self):
        self.field = 1
        return super().field


print(Child.make(), Child().size, list(Child().items()))  # expect: ('Child', 'static') 2 [1, 'base']
show(lambda: Child().own())  # expect: AttributeError: 'super' object has no attribute 'field'
