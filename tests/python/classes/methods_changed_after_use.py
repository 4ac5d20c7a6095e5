#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Base:
    def value(self):
        return 1


class Child(Base):
    pass


child = Child()


def total():
    return sum(child.value() for _ in range(1000))


print(total())  # expect: 1000
Base.value = lambda self: 2
print(total())  # expect: 2000
Child.value = lambda self: 3
print(total())  # expect: 3000
child.value = lambda: 4
print(total())  # expect: 4000
del child.value, Child.value
print(total())  # expect: 2000
del Base.value
show(lambda: total())  # expect: AttributeError: 'Child' object has no attribute 'value'
