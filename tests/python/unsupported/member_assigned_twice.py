from enum import Enum


class Twice(Enum):  # expect-error: unsupported at 4:1
    A = 1
    A = 2
