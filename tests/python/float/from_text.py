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


print(float(), float(3), float("1.5"), float(" -2e3\n"), float(".5"), float("5."), float("1_0.5"), float(True))
# expect: 0.0 3.0 1.5 -2000.0 0.5 5.0 10.5 1.0
print(float("INF"), float("-Infinity"), float("+nan"), float("1e999"), float("-0"))  # expect: inf -inf nan inf -0.0
for text in "", "abc", "1,5", "1e", ".", "0x10", "1_.0":
    show(lambda: float(text))
    # expect: ValueError: could not convert string to float: ''
    # expect: ValueError: could not convert string to float: 'abc'
    # expect: ValueError: could not convert string to float: '1,5'
    # expect: ValueError: could not convert string to float: '1e'
    # expect: ValueError: could not convert string to float: '.'
    # expect: ValueError: could not convert string to float: '0x10'
    # expect: ValueError: could not convert string to float: '1_.0'
show_class(lambda: float(None))  # expect: TypeError
