#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from enum import CONFORM, CONTINUOUS, EJECT, KEEP, NAMED_FLAGS, UNIQUE, Enum, Flag, IntFlag, auto, verify


class Access(Flag):
    NONE = 0
    READ = auto()
    WRITE = auto()
    BOTH = READ | WRITE
    RUN = auto()


class Bits(IntFlag):
    R = 4
    W = 2
    X = 1


class Loose(Flag, boundary=CONFORM):
    A = 1


mixed = Access.READ | Access.RUN
print(mixed, [mixed, Access(0), Access(3), ~mixed, mixed & Access.WRITE, mixed ^ Access.BOTH], Access, list(Access))
# expect: Access.READ|RUN [<Access.READ|RUN: 5>, <Access.NONE: 0>, <Access.BOTH: 3>, <Access.WRITE: 2>, <Access.NONE: 0>, <Access.WRITE|RUN: 6>] <flag 'Access'> [<Access.READ: 1>, <Access.WRITE: 2>, <Access.RUN: 4>]
print(Access.READ in mixed, list(mixed), len(mixed), bool(Access.NONE), mixed is Access(5), mixed.name, Access(-1))
# expect: True [<Access.READ: 1>, <Access.RUN: 4>] 2 False True READ|RUN Access.READ|WRITE|RUN
print(Bits.R | Bits.X, [Bits.R | Bits.X, Bits.R | 8, 1 | Bits.W, Bits(0), Bits(16), ~Bits.R, Bits(-2)], Bits.R + 1)
# expect: 5 [<Bits.R|X: 5>, <Bits.R|8: 12>, <Bits.W|X: 3>, <Bits: 0>, <Bits: 16>, <Bits.W|X: 3>, <Bits.R|W: 6>] 5
print([Loose(7)], Flag("E", "A", boundary=EJECT)(4), Flag("K", "A B", boundary=KEEP)(6), Loose(0), [KEEP])
# expect: [<Loose.A: 1>] 4 K.B|4 Loose(0) [<FlagBoundary.KEEP: 'keep'>]
show(lambda: Access(8))
# expect: ValueError: <flag 'Access'> invalid value 8
# expect:     given 0b0 1000
# expect:   allowed 0b0 0111
show(lambda: Access.READ | 1)  # expect: TypeError: unsupported operand type(s) for |: 'Access' and 'int'
show(lambda: 1 in mixed)  # expect: TypeError: unsupported operand type(s) for 'in': 'int' and 'Access'
show(lambda: Access("a"))  # expect: ValueError: 'a' is not a valid Access
show(lambda: verify(UNIQUE)(Enum("E", {"A": 1, "B": 1})))  # expect: ValueError: aliases found in <enum 'E'>: B -> A
show(lambda: verify(CONTINUOUS)(Enum("E", {"A": 1, "B": 4})))
# expect: ValueError: invalid enum 'E': missing values 2, 3
show(lambda: verify(CONTINUOUS)(Flag("E", {"A": 1, "B": 8})))
# expect: ValueError: invalid flag 'E': missing values 2, 4
show(lambda: verify(NAMED_FLAGS)(Flag("E", {"A": 1, "B": 7})))
# expect: ValueError: invalid Flag 'E': alias B is missing combined values of 0x6 [use enum.show_flag_values(value) for details]
show(lambda: verify(UNIQUE, CONTINUOUS, NAMED_FLAGS)(Access))  # expect: <flag 'Access'>


class Mode(IntFlag):
    READ = 1
    WRITE = 2
    BOTH = 3


print(repr(Mode(7)))  # expect: <Mode.READ|WRITE|BOTH|4: 7>
