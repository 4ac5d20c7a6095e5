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


print(2**10, 0**0, (-3) ** 3, 3**37, 10**-2, (-2) ** -1, 1 ** 10**15, (-1) ** (10**15 + 1))
# expect: 1024 1 -27 450283905890997363 0.01 -0.5 1 -1
print(pow(2, 100, 1000), pow(-2, 3, 5), pow(2, 3, -5), pow(5, 0, 1), pow(3, -1, 7), pow(base=2, exp=3, mod=5))
# expect: 376 2 -2 0 5 3
print(pow(123456789012345, 987654321, 10**17 + 3))  # expect: 28404585685538280
show(lambda: 0**-1)  # expect: ZeroDivisionError: 0.0 cannot be raised to a negative power
show(lambda: pow(2, -1, 4))  # expect: ValueError: base is not invertible for the given modulus
show_class(lambda: pow(2, 2, 0))  # expect: ValueError
show_class(lambda: pow(2.0, 2, 3))  # expect: TypeError
