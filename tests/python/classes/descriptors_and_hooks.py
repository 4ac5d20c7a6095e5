class Positive:
    def __set_name__(self, owner, name):
        self.name = "_" + name

    def __get__(self, instance, owner):
        return self if instance is None else getattr(instance, self.name)

    def __set__(self, instance, value):
        if value <= 0:
            raise ValueError(self.name)
        setattr(instance, self.name, value)


class Registered:
    known = []

    def __init_subclass__(cls, tag=None, **others):
        super().__init_subclass__(**others)
        Registered.known.append((cls.__name__, tag))


class Box(Registered, tag="b"):
    size = Positive()
    only = None

    def __new__(cls, size):
        if cls.only is None:
            cls.only = super().__new__(cls)
        return cls.only

    def __init__(self, size):
        self.size = size

    def __setattr__(self, name, value):
        print("set", name)
        super().__setattr__(name, value)


box = Box(2)
# expect: set size
# expect: set _size
print(box.size, Registered.known)  # expect: 2 [('Box', 'b')]
try:
    Box(0)  # expect: set size
except ValueError as error:
    print(repr(error), Box.only is box)  # expect: ValueError('_size') True
