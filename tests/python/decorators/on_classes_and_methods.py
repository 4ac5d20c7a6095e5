#lang python
registry = {}


def register(cls):
    registry[cls.__name__] = cls
    cls.describe = lambda self: "a " + cls.__name__
    return cls


def logged(method):
    def wrapper(*args, **kwargs):
        print("calling", method.__name__)
        return method(*args, **kwargs)

    return wrapper


@register
class Shape:
    @logged
    def area(self, scale=1):
        return 2 * scale

    @classmethod
    @logged
    def make(cls):
        return cls()


print(registry["Shape"].make().area(scale=4), Shape().describe())
# expect: calling make
# expect: calling area
# expect: 8 a Shape
