#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Counted:
    def __init__(self, f):
        self.f, self.calls = f, 0

    def __call__(self, *args):
        self.calls += 1
        return self.f(*args)


table = {"count": Counted}


@table["count"]
def double(x):
    return 2 * x


@lambda f: f()
def answer():
    return 42


print(double(1), double(2), double.calls, answer)  # expect: 2 4 2 42
try:
    @lambda f: 1 // 0
    def never_bound():
        pass
except ZeroDivisionError:
    show(lambda: never_bound)  # expect: NameError: name 'never_bound' is not defined
