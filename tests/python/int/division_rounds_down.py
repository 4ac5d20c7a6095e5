#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


for a, b in (7, 2), (-7, 2), (7, -2), (-7, -2), (0, -5), (-6, 3):
    print(a // b, a % b, divmod(a, b), a / b)
    # expect: 3 1 (3, 1) 3.5
    # expect: -4 1 (-4, 1) -3.5
    # expect: -4 -1 (-4, -1) -3.5
    # expect: 3 -1 (3, -1) 3.5
    # expect: 0 0 (0, 0) -0.0
    # expect: -2 0 (-2, 0) -2.0
show(lambda: 1 // 0)  # expect: ZeroDivisionError: integer division or modulo by zero
show(lambda: 1 % 0)  # expect: ZeroDivisionError: integer modulo by zero
show(lambda: 1 / 0)  # expect: ZeroDivisionError: division by zero
show(lambda: divmod(1, 0))  # expect: ZeroDivisionError: integer division or modulo by zero
