#lang python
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


for a, b in (7.5, 2), (-7.5, 2), (7.5, -2), (6, -3.0), (-0.0, 1), (1, 0.1), (-1, float("inf")):
    print(a // b, a % b, divmod(a, b))
    # expect: 3.0 1.5 (3.0, 1.5)
    # expect: -4.0 0.5 (-4.0, 0.5)
    # expect: -4.0 -0.5 (-4.0, -0.5)
    # expect: -2.0 -0.0 (-2.0, -0.0)
    # expect: -0.0 0.0 (-0.0, 0.0)
    # expect: 9.0 0.09999999999999995 (9.0, 0.09999999999999995)
    # expect: -1.0 inf (-1.0, inf)
show(lambda: 1.0 / 0)  # expect: ZeroDivisionError: float division by zero
show(lambda: 1 // 0.0)  # expect: ZeroDivisionError: float floor division by zero
show(lambda: 1.0 % 0)  # expect: ZeroDivisionError: float modulo
show_class(lambda: divmod(1.0, 0))  # expect: ZeroDivisionError
