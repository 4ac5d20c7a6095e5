from enum import Enum, auto


class Sum(Enum):
    A = auto()
    B = A + 1  # expect-error: unsupported at 6:9
