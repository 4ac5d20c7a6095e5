#lang python
from dataclasses import dataclass, field


def serial():
    print("factory")
    return 1


class Loud:
    def __set__(self, instance, value):
        print("stores", value)

    def __get__(self, instance, owner):
        return 0


for is_frozen in False, True:

    @dataclass(frozen=is_frozen)
    class Ticket:
        price: int = Loud()
        number: int = field(default_factory=serial)

    Ticket(5)


@dataclass
class Odd:
    x: int = field(default_factory=None)
    (y): int = 3
    (z): int


print(Odd(1), Odd.y)
for call in Odd, lambda: Odd(1).__init__(**1):
    try:
        call()
    except TypeError as error:
        print(error)
# expect: stores 5
# expect: factory
# expect: stores 5
# expect: factory
# expect: Odd(x=1) 3
# expect: 'NoneType' object is not callable
# expect: __main__.Odd.__init__() argument after ** must be a mapping, not int
