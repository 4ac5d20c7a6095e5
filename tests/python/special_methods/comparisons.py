#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Version:
    def __init__(self, n):
        self.n = n

    def __lt__(self, other):
        return self.n < other.n

    def __eq__(self, other):
        return self.n == other.n if isinstance(other, Version) else NotImplemented


a, b = Version(1), Version(2)
print(a < b, a > b, a == Version(1), a != Version(1), a == 1, 1 != a, max(a, b).n, min(b, a).n)
# expect: True False True False False True 2 1
show(lambda: a <= b)  # expect: TypeError: '<=' not supported between instances of 'Version' and 'Version'


class Echo:
    def __le__(self, other):
        return "le"

    def __ge__(self, other):
        return []

    def __ne__(self, other):
        return "ne"


e = Echo()
print(e <= 1, 1 <= e, e != e, e == e, 1 != e, e >= 1 <= 2, not e <= 1)  # expect: le [] ne True ne [] False
