#lang python
import shapes
# expect: loading shapes
# expect: loading shapes.square

print(hasattr(shapes, "square"), hasattr(shapes, "solid"))  # expect: True False
from shapes import solid  # expect: loading shapes.solid

print(hasattr(shapes, "solid"), hasattr(solid, "cube"))  # expect: True False
from shapes.solid import *  # expect: loading shapes.solid.cube

print(cube.volume(1))  # expect: 1 cm3
