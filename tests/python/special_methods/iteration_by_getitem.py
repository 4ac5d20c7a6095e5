#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Squares:
    def __getitem__(self, i):
        if i >= 3:
            raise IndexError
        return i * i


a, b, c = Squares()
print(list(Squares()), 4 in Squares(), 5 in Squares(), c)  # expect: [0, 1, 4] True False 4
show_class(lambda: reversed(Squares()))  # expect: TypeError
Squares.__len__ = lambda self: 3
print(list(reversed(Squares())))  # expect: [4, 1, 0]
Squares.__reversed__ = lambda self: iter("own")
Squares.__contains__ = lambda self, x: "truthy"
Squares.__iter__ = lambda self: iter([7])
print(list(reversed(Squares())), 5 in Squares(), 5 not in Squares(), list(Squares()))
# expect: ['o', 'w', 'n'] True False [7]
