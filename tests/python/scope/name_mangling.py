#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Base:
    __limit = 3

    def __init__(self):
        self.__secret = "base"
        self.__dunder__ = "plain"

    def __hidden(self, __n):
        return __n

    def reveal(self):
        return self.__secret, self.__hidden(1), (lambda: self.__limit)()

    def by_string(self):
        return hasattr(self, "__secret")

    def read_global(self):
        return __outside


class _Child(Base):
    def __init__(self):
        super().__init__()
        self.__secret = "child"


_Base__outside = "mangled global"
c = _Child()
print(c.reveal(), c._Base__secret, c._Child__secret, c.__dunder__)  # expect: ('base', 1, 3) base child plain
print(c.by_string(), c.read_global(), Base._Base__limit, c._Base__hidden(_Base__n=2))
# expect: False mangled global 3 2
show(lambda: c.__secret)  # expect: AttributeError: '_Child' object has no attribute '__secret'
