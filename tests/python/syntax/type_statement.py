#lang python
# needs Python 3.12
type Point = tuple[float, float]
type Tree[T] = T | list[Tree[T]]
type Later = NotDefinedAnywhere


def norm(p: Point) -> float:
    return abs(p[0]) + abs(p[1])


print(norm((1.0, -2.0)))  # expect: 3.0
print(type(1).__name__)  # expect: int
