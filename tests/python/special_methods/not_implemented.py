#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class A:
    def __add__(self, other):
        print("A.add")
        return NotImplemented

    def __radd__(self, other):
        print("A.radd")
        return NotImplemented


class B:
    def __radd__(self, other):
        return "B.radd"


show(lambda: A() + B())
# expect: A.add
# expect: 'B.radd'
show(lambda: A() + A())
# expect: A.add
# expect: TypeError: unsupported operand type(s) for +: 'A' and 'A'
show(lambda: 1 + A())
# expect: A.radd
# expect: TypeError: unsupported operand type(s) for +: 'int' and 'A'
print(NotImplemented, (1).__add__(2), (1).__add__(2.0))  # expect: NotImplemented 3 NotImplemented
