#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class A:
    pass


class B(A):
    pass


print(isinstance(B(), A), isinstance(A(), B), type(B()) is A, isinstance(B, A))  # expect: True False False False
print(issubclass(B, A), issubclass(A, A), issubclass(A, object), issubclass(bool, int), issubclass(A, (int, B)))
# expect: True True True True False
print(isinstance(1, (str, (float, int))), isinstance(1, ()), isinstance(1.0, int), isinstance(None, type(None)))
# expect: True False False True
print(isinstance(1, int | str), isinstance(None, int | None), isinstance(B(), str | A))  # expect: True True True
show_class(lambda: isinstance(1, 1))  # expect: TypeError
show_class(lambda: issubclass(1, int))  # expect: TypeError
