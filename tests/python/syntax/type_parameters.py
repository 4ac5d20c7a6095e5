#lang python
# needs Python 3.12
def first[T](items: list[T]) -> T:
    return items[0]


def pick[T: (int, str), U: float, *Ts, **P](a: T, b: U) -> U:
    return b


class Box[T]:
    def __init__(self, item: T) -> None:
        self.item = item

    def map[U](self, f) -> "Box[U]":
        return Box(f(self.item))


print(first([3, 4]), pick(1, 2.5))  # expect: 3 2.5
print(Box[int](2).map(str).item * 2)  # expect: 22
