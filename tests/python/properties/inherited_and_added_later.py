#lang python
class Base:
    @property
    def x(self):
        return "base"


class Writable(Base):
    @Base.x.setter
    def x(self, value):
        print("set", value)


class Plain(Base):
    x = "plain"


Writable().x = 1  # expect: set 1
try:
    Base().x = 1
except Exception as error:
    print(type(error).__name__)  # expect: AttributeError
p = Plain()
p.x = "own"


def read():
    return [p.x for _ in range(500)][-1]


print(Writable().x, read())  # expect: base own
Plain.x = property(lambda self: "the property wins")
print(read())  # expect: the property wins
Plain.x = "plain again"
print(read())  # expect: own
