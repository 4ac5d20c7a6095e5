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


print(int(), int("42"), int(" -7\n"), int("+007"), int("1_000"), int("-0"))  # expect: 0 42 -7 7 1000 0
print(int("ff", 16), int("0xFF", 16), int("-101", 2), int("Zz", 36), int("17", base=8), int("0b1", 16))
# expect: 255 255 -5 1295 15 177
print(int("0b11", 0), int("0o17", 0), int("0x_1f", 0), int("00", 0), int("١٢"))  # expect: 3 15 31 0 12
for text in "", "abc", "1.5", "1 2", "_1", "1__0", "- 1":
    show(lambda: int(text))
    # expect: ValueError: invalid literal for int() with base 10: ''
    # expect: ValueError: invalid literal for int() with base 10: 'abc'
    # expect: ValueError: invalid literal for int() with base 10: '1.5'
    # expect: ValueError: invalid literal for int() with base 10: '1 2'
    # expect: ValueError: invalid literal for int() with base 10: '_1'
    # expect: ValueError: invalid literal for int() with base 10: '1__0'
    # expect: ValueError: invalid literal for int() with base 10: '- 1'
show(lambda: int("2", 2))  # expect: ValueError: invalid literal for int() with base 2: '2'
show_class(lambda: int("010", 0))  # expect: ValueError
show_class(lambda: int("1", 37))  # expect: ValueError
show_class(lambda: int(1, 10))  # expect: TypeError
show(lambda: int(None))
# expect: TypeError: int() argument must be a string, a bytes-like object or a real number, not 'NoneType'
