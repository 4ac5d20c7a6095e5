from enum import Enum, auto


class Mode(Enum):
    LATER: int
    FIRST = auto()
    DEFAULT = FIRST
    LATER = auto()


print(list(Mode), Mode.DEFAULT)  # expect: [<Mode.FIRST: 1>, <Mode.LATER: 2>] Mode.FIRST
