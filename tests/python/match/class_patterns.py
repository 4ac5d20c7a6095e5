#lang python
class Point:
    __match_args__ = ("x", "y")

    def __init__(self, x, y):
        self.x, self.y = x, y


class Pixel(Point):
    pass


def where(p):
    match p:
        case Point(z=0):
            return "never"
        case Point(0, 0):
            return "origin"
        case Point(0, y=y):
            return f"on the y axis at {y}"
        case Pixel(x):
            return f"pixel {x}"
        case Point(x=Point(a, b)):
            return f"nested {a} {b}"
        case Point():
            return "somewhere"


for p in Pixel(0, 0), Point(0, 3), Pixel(4, 5), Point(Point(1, 2), 0), Point(1, 1), (0, 0):
    print(where(p))
    # expect: origin
    # expect: on the y axis at 3
    # expect: pixel 4
    # expect: nested 1 2
    # expect: somewhere
    # expect: None
