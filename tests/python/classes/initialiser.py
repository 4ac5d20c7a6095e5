#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Returns:
    def __init__(self):
        return 1


class Counter:
    def __init__(self, n=0):
        self.n = n


show(lambda: Returns())  # expect: TypeError: __init__() should return None, not 'int'
c = Counter(5)
print(c.__init__(), c.n)  # expect: None 0
Counter.__init__ = lambda self, a, b: setattr(self, "n", a + b)
print(Counter(1, 2).n)  # expect: 3
