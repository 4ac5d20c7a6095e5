#lang python
from enum import Enum, auto


class Size(Enum):
    ONE = 1
    TWO = auto()
    SUM = 4 + TWO
    DIFFERENCE = 9 - TWO
    SHIFTED = 2 << TWO
    PRODUCT = 5 * TWO
    FLIPPED = 1 ^ TWO
    MASKED = 4 & TWO


print([each.value for each in reversed(Size)], type(iter(Size)), type(reversed(Size)))
# expect: [0, 3, 10, 8, 7, 6, 2, 1] <class 'generator'> <class 'generator'>
