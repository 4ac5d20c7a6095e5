#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from enum import Enum, IntEnum, ReprEnum, StrEnum, auto, member, nonmember


class Level(IntEnum):
    LOW = 1
    HIGH = auto()


class Mode(StrEnum):
    READ = auto()
    WRITE = "w"


class Colour(str, Enum):
    RED = "red"


class Ratio(float, ReprEnum):
    HALF = 0.5


class Coin(int, Enum):
    def __new__(cls, cents, label):
        made = int.__new__(cls, cents)
        made._value_ = cents
        made.label = label
        return made

    DIME = 10, "dime"


class Field(Enum):
    _ignore_ = "scratch"
    scratch = 5
    name = auto()
    value = name + scratch
    PAIR = auto(), "second"
    limit = nonmember(3)
    LIST = [1]
    CALL = member(len)


print(Level.LOW, [Level.LOW], f"{Level.HIGH:03d} {Level.HIGH}", Level.LOW + 1, Level(2), "abc"[Level.LOW], Level)
# expect: 1 [<Level.LOW: 1>] 002 2 2 2 b <enum 'Level'>
print(Level.LOW < Level.HIGH, Level.LOW == 1, {1: "one"}[Level.LOW], max(Level), isinstance(Level.LOW, int))
# expect: True True one 2 True
print(Mode.READ, [Mode.READ], Mode("w").name, Mode.READ.upper(), Mode.WRITE == "w", f"{Mode.WRITE:>3}")
# expect: read [<Mode.READ: 'read'>] WRITE READ True   w
print(Colour.RED, f"{Colour.RED}", [Colour.RED], Colour.RED == "red", "a " + Colour.RED, type(Colour.RED.value))
# expect: Colour.RED Colour.RED [<Colour.RED: 'red'>] True a red <class 'str'>
print(Ratio.HALF, [Ratio.HALF], Coin.DIME, Coin(10).label, Coin.DIME * 2, Level._member_names_, Level.__mro__)
# expect: 0.5 [<Ratio.HALF: 0.5>] Coin.DIME dime 20 ['LOW', 'HIGH'] (<enum 'Level'>, <enum 'IntEnum'>, <class 'int'>, <enum 'ReprEnum'>, <enum 'Enum'>, <class 'object'>)
print(list(Field)[:4], Field.name.name, Field.value.value, Field.limit, Field([1]), hasattr(Field, "scratch"))
# expect: [<Field.name: 1>, <Field.value: 6>, <Field.PAIR: (7, 'second')>, <Field.LIST: [1]>] name 6 3 Field.LIST False
print(list(IntEnum("Day", "MON TUE", start=0)), list(StrEnum("Word", ["Hi"])), list(Enum("N", {"A": 1}, type=int)))
# expect: [<Day.MON: 0>, <Day.TUE: 1>] [<Word.Hi: 'hi'>] [<N.A: 1>]
show(lambda: Level(3))  # expect: ValueError: 3 is not a valid Level
show(lambda: StrEnum("Bad", {"A": 1}))  # expect: TypeError: 1 is not a string
show(lambda: IntEnum("Bad", {"A": "x"}))  # expect: ValueError: invalid literal for int() with base 10: 'x'
show(lambda: Enum("Bad", "A A"))  # expect: TypeError: 'A' already defined as 1
show(lambda: Enum("Bad", "_a_"))  # expect: ValueError: _sunder_ names, such as '_a_', are reserved for future Enum use
