#lang python
class Describes:
    def __repr__(self):
        return f"<{type(self).__name__} {self.n}>"


class Ordered:
    def __lt__(self, other):
        return self.n < other.n


class Item(Describes, Ordered):
    def __init__(self, n):
        self.n = n


print(sorted([Item(2), Item(1)]))  # expect: [<Item 1>, <Item 2>]


class BadKey(KeyError, ValueError):
    pass


try:
    raise BadKey("k")
except ValueError as error:
    print(error, isinstance(error, LookupError))  # expect: 'k' True
