#lang python
from typing import Callable, Literal, NewType, Optional, TypeAlias, Tuple

Grid = list[list[int]]
Pair: TypeAlias = Tuple[int, ...]
Handler = Callable[[str], Optional[int]]
Mode = Literal["r", "w"]
Number = int | float
UserId = NewType("UserId", int)
print(Grid(), dict[str, int](a=1), isinstance(1.5, Number), UserId(5) + 1)  # expect: [] {'a': 1} True 6
