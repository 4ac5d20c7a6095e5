#lang python
class Point:
    __slots__ = ("x",)


class Pixel(Point):
    pass


Pixel.x = 5  # expect-error: unsupported at 10:1
