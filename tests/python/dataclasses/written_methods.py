#lang python
# The compiler writes methods for the fields that it sees. They must behave as the general ones do.
from dataclasses import KW_ONLY, dataclass, field
from typing import ClassVar

made = []


def fresh():
    made.append(len(made))
    return made[-1]


@dataclass(order=True, unsafe_hash=True)
class Item:
    name: str
    count: ClassVar[int] = 0
    size: float = 1.5
    serial: int = field(default_factory=fresh)


print(Item("a"), Item("b", serial=9), Item(size=2, name="c"), made)
for call in (lambda: Item(), lambda: Item(1, 2, 3, 4), lambda: Item(1, name=2), lambda: Item(1, colour=2)):
    try:
        call()
    except TypeError as error:
        print(error)

nan = float("nan")
print(Item(nan, 1, 1) == Item(nan, 1, 1), Item(1, 1, 1) == (1, 1, 1), Item(1, 1, 1) < Item(1, 1, 2))
print(hash(Item(1, 2, 3)) == hash((1, 2, 3)))

Item.size = property(lambda self: 7, lambda self, value: print("stores", value))
print(Item("d", 3, 0), Item(1, 2, 3) == Item(1, 4, 3))


@dataclass(frozen=True)
class Corner:
    x: int
    y: int = 0

    def __post_init__(self):
        print("made", self.x, self.y)


class Labelled(Corner):
    def __init__(self, label):
        self.label = label
        super().__init__(y=2, x=1)


print(Corner(5), Labelled("l"))


@dataclass
class Guessed:
    first: int = field()
    if made:
        second: int = 2
    _: KW_ONLY
    third: int = 3


print(Guessed(1), Guessed(1, 5, third=6) == Guessed(1, 5, third=6))
# expect: Item(name='a', size=1.5, serial=0) Item(name='b', size=1.5, serial=9) Item(name='c', size=2, serial=1) [0, 1]
# expect: Item.__init__() missing 1 required positional argument: 'name'
# expect: Item.__init__() takes from 2 to 4 positional arguments but 5 were given
# expect: Item.__init__() got multiple values for argument 'name'
# expect: Item.__init__() got an unexpected keyword argument 'colour'
# expect: True False True
# expect: True
# expect: stores 3
# expect: stores 2
# expect: stores 4
# expect: Item(name='d', size=7, serial=0) True
# expect: made 5 0
# expect: made 1 2
# expect: Corner(x=5, y=0) Labelled(x=1, y=2)
# expect: Guessed(first=1, second=2, third=3) True
