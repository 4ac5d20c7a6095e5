#lang python
from typing import Generic, Protocol, TypeVar, final, overload

T = TypeVar("T")
N = TypeVar("N", int, float)


class HasSize(Protocol):
    def size(self) -> int:
        ...


class Stack(Generic[T]):
    def __init__(self, *items: T) -> None:
        self.items = list(items)


@final
class Numbers(Stack[int], HasSize):
    def size(self) -> int:
        return len(self.items)


@overload
def twice(x: int) -> int:
    ...


@overload
def twice(x: str) -> str:
    ...


def twice(x):
    return x * 2


print(Stack[str]("a").items, Numbers(1, 2).size(), isinstance(Numbers(), Stack), twice("a"))  # expect: ['a'] 2 True aa
