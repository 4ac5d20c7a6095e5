#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Sized:
    def __init__(self, n):
        self.n = n

    def __len__(self):
        return self.n


class Both(Sized):
    def __bool__(self):
        print("asked")
        return False


class Wrong:
    def __bool__(self):
        return 1


print(bool(Sized(0)), not Sized(2), "yes" if Sized(1) else "no")  # expect: False False yes
print(Both(5) or "second")
# expect: asked
# expect: second
if not Both(5) and True:
    print("false")
# expect: asked
# expect: false
show(lambda: bool(Wrong()))  # expect: TypeError: __bool__ should return bool, returned int
show(lambda: len(Sized(-1)))  # expect: ValueError: __len__() should return >= 0
show_class(lambda: len(Sized("x")))  # expect: TypeError
