#lang python
from typing import NamedTuple


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Point(NamedTuple):
    x: int
    y: int = 0

    def norm(self):
        return abs(self.x) + abs(self.y)


p = Point(3, y=-4)
x, y = p
print(p, Point(1), p.x, p[1], p[::-1], len(p), p.norm(), (x, y), p + (1,), "%d,%d" % p)
# expect: Point(x=3, y=-4) Point(x=1, y=0) 3 -4 (-4, 3) 2 7 (3, -4) (3, -4, 1) 3,-4
print(p == (3, -4), isinstance(p, tuple), {(3, -4): "found"}[p], sorted([p, Point(1, 9)]))
# expect: True True found [Point(x=1, y=9), Point(x=3, y=-4)]
print(p._replace(y=1), p._asdict(), Point._fields, Point._make([5, 6]), Point._field_defaults)
# expect: Point(x=3, y=1) {'x': 3, 'y': -4} ('x', 'y') Point(x=5, y=6) {'y': 0}
try:
    p.x = 1
except Exception as error:
    print(type(error).__name__)  # expect: AttributeError
show_class(lambda: Point())  # expect: TypeError
match p, p:
    case Point(a, b), [c, d]:
        print(a, b, c, d)  # expect: 3 -4 3 -4
print(NamedTuple("Pair", [("left", int), ("right", str)])(1, "a"))  # expect: Pair(left=1, right='a')
