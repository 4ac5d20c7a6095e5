#lang python
class Point:
    __slots__ = ("x",)


del Point.x  # expect-error: unsupported at 6:5
