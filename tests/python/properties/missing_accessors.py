#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Circle:
    @property
    def area(self):
        return 3

    secret = property(fset=lambda self, value: print("stored", value))


c = Circle()
try:
    c.area = 4
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: AttributeError: property 'area' of 'Circle' object has no setter
try:
    del c.area
except Exception as error:
    print(type(error).__name__)  # expect: AttributeError
c.secret = 1  # expect: stored 1
show_class(lambda: c.secret)  # expect: AttributeError
print(type(Circle.area).__name__, Circle.area.fget(c), Circle.area.fset)  # expect: property 3 None
