#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


count: int = 3
declared: str
print(count)  # expect: 3
try:
    print(declared)
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: NameError: name 'declared' is not defined


class Point:
    x: int
    y: int = 2

    def __init__(self):
        self.z: list[int] = []


print(hasattr(Point, "x"), Point.y, Point().z)  # expect: False 2 []


def annotation_makes_it_local():
    count: int
    return count


show_class(lambda: annotation_makes_it_local())  # expect: UnboundLocalError
