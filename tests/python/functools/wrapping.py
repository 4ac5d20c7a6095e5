#lang python
from functools import partial, update_wrapper, wraps


def doubled(function):
    @wraps(function)
    def wrapper(*args):
        return 2 * function(*args)

    return wrapper


def area(side):
    "Of a square."
    return side * side


area.unit = "m2"
twice = doubled(area)
print(twice(3), twice.__name__, twice.__qualname__, twice.__doc__, twice.unit, twice.__wrapped__ is area)
# expect: 18 area area Of a square. m2 True
print(doubled(len)("abc"), doubled(len).__name__)  # expect: 6 len


class Counted:
    def __init__(self, function):
        update_wrapper(self, function)


print(Counted(area).__name__, Counted(area).unit, update_wrapper(partial(area, 2), area).__doc__)
# expect: area m2 Of a square.
print(update_wrapper(lambda: 0, area, ["__name__"], []).__doc__)  # expect: None
