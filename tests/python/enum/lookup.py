#lang python
from enum import Enum


def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Level(Enum):
    LOW = 1
    HIGH = 2


print(Level(2), Level["LOW"], Level(1) is Level.LOW, Level(Level.HIGH))  # expect: Level.HIGH Level.LOW True Level.HIGH
show(lambda: Level(3))  # expect: ValueError: 3 is not a valid Level
show(lambda: Level["MEDIUM"])  # expect: KeyError: 'MEDIUM'
show_class(lambda: Level.MEDIUM)  # expect: AttributeError
