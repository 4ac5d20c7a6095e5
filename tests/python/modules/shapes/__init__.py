print("loading", __name__)
from .square import Square

UNIT = "cm"
