#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Point:
    __slots__ = ("x", "y")


class Tagged(Point):
    __slots__ = ["tag"]


class Open(Point):
    pass


class Single:
    __slots__ = "value"


p = Point()
p.x = 1
show(lambda: p.y)  # expect: AttributeError: 'Point' object has no attribute 'y'
try:
    p.z = 3
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: AttributeError: 'Point' object has no attribute 'z'
del p.x
print(hasattr(p, "x"), Point.__slots__)  # expect: False ('x', 'y')
t, o, s = Tagged(), Open(), Single()
t.x, t.tag, o.anything, s.value = 1, 2, 3, 4
print(t.x, t.tag, o.anything, s.value)  # expect: 1 2 3 4
try:
    t.other = 0
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: AttributeError: 'Tagged' object has no attribute 'other'
