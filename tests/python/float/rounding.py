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


print([round(x) for x in (0.5, 1.5, 2.5, -0.5, -1.5, 2.6, 0.49999999999999994)])  # expect: [0, 2, 2, 0, -2, 3, 0]
print(round(2.675, 2), round(0.125, 2), round(0.375, 2), round(1.5, 0), round(-0.4, 0), round(1234.5, -2))
# expect: 2.67 0.12 0.38 2.0 -0.0 1200.0
print(round(25, -1), round(35, -1), round(-25, -1), round(7, 2), round(7, -5), round(1.5, None))
# expect: 20 40 -20 7 0 2
print(round(1e300, 2), round(0.1, 400), round(float("inf"), 1), round(number=1.26, ndigits=1))
# expect: 1e+300 0.1 inf 1.3
print(int(2.9), int(-2.9), int(1e18))  # expect: 2 -2 1000000000000000000
show(lambda: round(float("inf")))  # expect: OverflowError: cannot convert float infinity to integer
show(lambda: int(float("nan")))  # expect: ValueError: cannot convert float NaN to integer
show_class(lambda: round("1"))  # expect: TypeError
