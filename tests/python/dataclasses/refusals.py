#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from dataclasses import dataclass, field, make_dataclass


def late_required():
    @dataclass
    class A:
        x: int = 1
        y: int


def mutable_default():
    @dataclass
    class A:
        x: list = []


def unannotated():
    @dataclass
    class A:
        x = field()


def thawed():
    @dataclass
    class B(make_dataclass("A", ["x"], frozen=True)):
        pass


def own_order():
    @dataclass(order=True)
    class A:
        def __lt__(self, other):
            return True


show(late_required)  # expect: TypeError: non-default argument 'y' follows default argument
show(mutable_default)
# expect: ValueError: mutable default <class 'list'> for field x is not allowed: use default_factory
show(unannotated)  # expect: TypeError: 'x' is a field but has no type annotation
show(thawed)  # expect: TypeError: cannot inherit non-frozen dataclass from a frozen one
show(own_order)
# expect: TypeError: Cannot overwrite attribute __lt__ in class A. Consider using functools.total_ordering
show(lambda: field(default=1, default_factory=int))
# expect: ValueError: cannot specify both default and default_factory
show(lambda: make_dataclass("A", ["x", "x"]))  # expect: TypeError: Field name duplicated: 'x'
show(lambda: make_dataclass("A", ["x"], eq=False, order=True))  # expect: ValueError: eq must be true if order is true
