#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Point:
    def __init__(self, x, y):
        pass

    def move(self, dx):
        pass

    def forgot_self():
        pass


class Plain:
    pass


p = Point(1, 2)
show(lambda: Point(1))  # expect: TypeError: Point.__init__() missing 1 required positional argument: 'y'
show(lambda: Point(1, 2, 3))  # expect: TypeError: Point.__init__() takes 3 positional arguments but 4 were given
show(lambda: Point(1, 2, z=3))  # expect: TypeError: Point.__init__() got an unexpected keyword argument 'z'
show(lambda: p.move())  # expect: TypeError: Point.move() missing 1 required positional argument: 'dx'
show(lambda: p.move(1, self=p))  # expect: TypeError: Point.move() got multiple values for argument 'self'
show(lambda: Point.move(1))  # expect: TypeError: Point.move() missing 1 required positional argument: 'dx'
show(lambda: p.forgot_self())  # expect: TypeError: Point.forgot_self() takes 0 positional arguments but 1 was given
show(lambda: Plain(1))  # expect: TypeError: Plain() takes no arguments
