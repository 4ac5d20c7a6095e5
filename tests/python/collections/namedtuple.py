#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from collections import namedtuple

Point = namedtuple("Point", "x, y z", defaults=[0])
p = Point(1, y=2)
print(p, p.x, p[1], p._asdict(), p._replace(z=5), Point._make("abc"), Point._fields, Point._field_defaults)
# expect: Point(x=1, y=2, z=0) 1 2 {'x': 1, 'y': 2, 'z': 0} Point(x=1, y=2, z=5) Point(x='a', y='b', z='c') ('x', 'y', 'z') {'z': 0}
print(p == (1, 2, 0), {p: 1}[1, 2, 0], p + (3,), Point, Point.__doc__, isinstance(p, tuple), sorted([p, (0,)]))
# expect: True 1 (1, 2, 0, 3) <class '__main__.Point'> Point(x, y, z) True [(0,), Point(x=1, y=2, z=0)]
print(namedtuple("Row", ["id", "class", "id", "2nd"], rename=True)(1, 2, 3, 4), namedtuple("Empty", "")())
# expect: Row(id=1, _1=2, _2=3, _3=4) Empty()
show(lambda: Point(1))  # expect: TypeError: Point.__new__() missing 1 required positional argument: 'y'
show(lambda: Point(1, 2, 3, 4))
# expect: TypeError: Point.__new__() takes from 3 to 4 positional arguments but 5 were given
show(lambda: Point(1, 2, x=3))  # expect: TypeError: Point.__new__() got multiple values for argument 'x'
show(lambda: setattr(p, "x", 3))  # expect: AttributeError: can't set attribute
show(lambda: setattr(p, "other", 3))  # expect: AttributeError: 'Point' object has no attribute 'other'
show(lambda: namedtuple("A", "a a"))  # expect: ValueError: Encountered duplicate field name: 'a'
show(lambda: namedtuple("A", "_a"))  # expect: ValueError: Field names cannot start with an underscore: '_a'
show(lambda: namedtuple("A", "def"))  # expect: ValueError: Type names and field names cannot be a keyword: 'def'
show(lambda: namedtuple("A b", "a"))  # expect: ValueError: Type names and field names must be valid identifiers: 'A b'
show(lambda: namedtuple("A", "a", defaults=(1, 2)))  # expect: TypeError: Got more default values than field names


class Vector(namedtuple("Vector", "x y")):
    def __new__(cls, x, y=0):
        return super().__new__(cls, x, y)

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y)


match Vector(1) + Vector(2, 3):
    case Vector(x, y) as whole:
        print(x, y, whole)  # expect: 3 3 Vector(x=3, y=3)
Point.y.__doc__ = "Upwards"
print(Point.x.__doc__, Point.y.__doc__)  # expect: Alias for field number 0 Upwards
