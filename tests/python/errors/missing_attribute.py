#lang python
class Point:
    x = 1


value = 2 * Point().y
# expect-error: exception at 6:13
