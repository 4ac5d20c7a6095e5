from typing import NamedTuple


class Point(NamedTuple):
    x: int


for cls in NameError, UnicodeDecodeError, set, zip, Point, object:
    print([base.__name__ for base in cls.__bases__], len(cls.__mro__))
# expect: ['Exception'] 4
# expect: ['UnicodeError'] 6
# expect: ['object'] 2
# expect: ['object'] 2
# expect: ['tuple'] 3
# expect: [] 1
