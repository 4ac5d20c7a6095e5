from .. import UNIT, square
from ..square import Square as Face

print("loading", __name__)


def volume(side):
    return f"{Face(side).side ** 3} {UNIT}3"
