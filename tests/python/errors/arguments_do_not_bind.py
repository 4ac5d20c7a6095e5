#lang python
def area(width, height):
    return width * height


size = area(3)
# expect-error: exception at 6:8
