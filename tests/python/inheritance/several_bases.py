#lang python
class Root:
    def __init__(self):
        self.log = ["root"]

    def name(self):
        return "root"


class Left(Root):
    def __init__(self):
        super().__init__()
        self.log.append("left")


class Right(Root):
    def __init__(self):
        super().__init__()
        self.log.append("right")

    def name(self):
        return "right"


class Both(Left, Right):
    pass


print(Both().log, Left().log, Both().name(), isinstance(Both(), Right))
# expect: ['root', 'right', 'left'] ['root', 'left'] right True
print([c.__name__ for c in Both.__mro__], [c.__name__ for c in Both.__bases__])
# expect: ['Both', 'Left', 'Right', 'Root', 'object'] ['Left', 'Right']
try:
    class Impossible(Root, Left):
        pass
except TypeError:
    print("no consistent order")  # expect: no consistent order
