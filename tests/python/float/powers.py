#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


print(4**0.5, 2.0**3, (-2.0) ** 3, (-8) ** 2.0, 0.0**0, 2.0**-1074, 1 ** float("nan"), 10.0**-400)
# expect: 2.0 8.0 -8.0 64.0 1.0 5e-324 1.0 0.0
show_class(lambda: 0.0**-1)  # expect: ZeroDivisionError
show_class(lambda: 10.0**400)  # expect: OverflowError
