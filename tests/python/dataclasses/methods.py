#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from dataclasses import FrozenInstanceError, dataclass, field


@dataclass
class Item:
    name: str
    price: float = 1.0
    tags: list[str] = field(default_factory=list, compare=False)
    secret: int = field(default=0, repr=False)


@dataclass(order=True, frozen=True)
class Version:
    major: int
    minor: int = 0


@dataclass(unsafe_hash=True, slots=True)
class Cell:
    value: object
    unset: int = field(default=7, init=False)


a = Item("pen")
a.tags.append(a)
print(a, Item("pen").tags, a == Item("pen", 1), a != Item("ink"), a == "pen", Item.price, Item.__match_args__)
# expect: Item(name='pen', price=1.0, tags=[...]) [] True True False 1.0 ('name', 'price', 'tags', 'secret')
print(sorted([Version(2), Version(1, 5)]), Version(1) >= Version(1, 0), {Version(1): "one"}[Version(major=1)])
# expect: [Version(major=1, minor=5), Version(major=2, minor=0)] True one
print(Cell(1), len({Cell(1), Cell(1)}), Cell.__slots__, Item.__init__.__qualname__, hasattr(Item, "tags"))
# expect: Cell(value=1, unset=7) 1 ('value', 'unset') Item.__init__ False
show(lambda: Item())  # expect: TypeError: Item.__init__() missing 1 required positional argument: 'name'
show(lambda: Item(1, 2, 3, 4, 5))
# expect: TypeError: Item.__init__() takes from 2 to 5 positional arguments but 6 were given
show(lambda: Item("a", name="b"))  # expect: TypeError: Item.__init__() got multiple values for argument 'name'
show(lambda: Item("a", colour=1))  # expect: TypeError: Item.__init__() got an unexpected keyword argument 'colour'
show(lambda: hash(a))  # expect: TypeError: unhashable type: 'Item'
show(lambda: a < a)  # expect: TypeError: '<' not supported between instances of 'Item' and 'Item'
show(lambda: Version(1) < (1, 0))  # expect: TypeError: '<' not supported between instances of 'Version' and 'tuple'
show(lambda: setattr(Version(1), "major", 2))  # expect: FrozenInstanceError: cannot assign to field 'major'
show(lambda: delattr(Version(1), "major"))  # expect: FrozenInstanceError: cannot delete field 'major'
show(lambda: setattr(Cell(1), "other", 2))  # expect: AttributeError: 'Cell' object has no attribute 'other'
print(issubclass(FrozenInstanceError, AttributeError))  # expect: True
match Version(3, 1):
    case Version(3, minor):
        print(minor)  # expect: 1
