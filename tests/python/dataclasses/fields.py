#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


import dataclasses
from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, MISSING, InitVar, asdict, astuple, dataclass, field, fields, replace
from dataclasses import InitVar as Passed
from typing import ClassVar, NamedTuple


@dataclass
class Base:
    x: int
    y: int = 2
    count: ClassVar[int] = 0
    quoted: "ClassVar[int]" = 1


@dataclass
class Derived(Base):
    y: int = 5
    scale: InitVar[int] = 1
    shift: Passed[int] = 0
    _: KW_ONLY
    label: str = field(metadata={"unit": "m"})
    area: int = field(init=False)

    def __post_init__(self, scale, shift):
        self.area = self.x * self.y * scale + shift


class Span(NamedTuple):
    start: Base


@dataclass(kw_only=True)
class Group:
    members: list
    index: dict


d = Derived(2, scale=10, label="d")
print(d, [(f.name, f.default is MISSING, f.kw_only) for f in fields(d)], fields(Derived)[2].metadata["unit"])
# expect: Derived(x=2, y=5, label='d', area=100) [('x', True, False), ('y', False, False), ('label', True, True), ('area', True, True)] m
group = Group(members=[Base(1), Span(Base(2))], index={"k": (Base(3), {4})})
print(asdict(group), astuple(group), asdict(Base(1), dict_factory=list))
# expect: {'members': [{'x': 1, 'y': 2}, Span(start={'x': 2, 'y': 2})], 'index': {'k': ({'x': 3, 'y': 2}, {4})}} ([(1, 2), Span(start=(2, 2))], {'k': ((3, 2), {4})}) [('x', 1), ('y', 2)]
print(replace(Base(1), y=9), replace(d, x=1), dataclasses.is_dataclass(Base), dataclasses.is_dataclass(1))
# expect: Base(x=1, y=9) Derived(x=1, y=5, label='d', area=5) True False
show(lambda: Derived(1))  # expect: TypeError: Derived.__init__() missing 1 required keyword-only argument: 'label'
show(lambda: Derived(1, 2, 3, 4, 5, label=""))
# expect: TypeError: Derived.__init__() takes from 2 to 5 positional arguments but 6 positional arguments (and 1 keyword-only argument) were given
show(lambda: Group([], {}))  # expect: TypeError: Group.__init__() takes 1 positional argument but 3 were given
show(lambda: replace(d, area=1))
# expect: ValueError: field area is declared with init=False, it cannot be specified with replace()
show(lambda: asdict(Base))  # expect: TypeError: asdict() should be called on dataclass instances
show(lambda: fields(3))  # expect: TypeError: must be called with a dataclass type or instance
Made = dataclasses.make_dataclass("Made", ["a", ("b", int), ("c", int, field(default=3))], order=True)
print(Made(1, 2), Made(1, 2) < Made(1, 3), Made)  # expect: Made(a=1, b=2, c=3) True <class 'types.Made'>


class Shape(ABC):
    @abstractmethod
    def __lt__(self, other): ...


@dataclass(order=True)
class Square(Shape):
    side: int


print(Square(1))  # expect: Square(side=1)
