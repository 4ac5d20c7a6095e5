#lang python
class Alternating:
    turn = 0

    def __get__(self, instance, owner):
        self.turn += 1
        return ("x", "y") if self.turn % 2 else ("y", "x")


class Point:
    __match_args__ = Alternating()

    def __init__(self):
        self.x, self.y = 1, 2


class Fickle:
    __match_args__ = ("x", "y")

    def __getattr__(self, name):
        Fickle.__match_args__ = ("y", "x")
        self.x, self.y = 1, 2
        return 1


fickle = Fickle()
for subject in Point(), Point(), Point(), fickle, fickle:
    match subject:
        case Point(a, b) | Fickle(a, b):
            print(a, b)
# expect: 1 2
# expect: 2 1
# expect: 1 2
# expect: 1 2
# expect: 2 1
