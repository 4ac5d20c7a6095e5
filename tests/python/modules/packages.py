#lang python
import shapes.solid.cube
# expect: loading shapes
# expect: loading shapes.square
# expect: loading shapes.solid
# expect: loading shapes.solid.cube

print(shapes.solid.cube.volume(2), shapes.Square, shapes.square.Square is shapes.Square)
# expect: 8 cm3 <class 'shapes.square.Square'> True
import shapes.solid.cube as cube, shapes.square
from shapes.solid import cube as same

print(cube is same, cube.square is shapes.square)  # expect: True True
