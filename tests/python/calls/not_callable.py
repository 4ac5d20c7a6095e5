#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Plain:
    pass


show(lambda: int("5")())  # expect: TypeError: 'int' object is not callable
show(lambda: str(5)())  # expect: TypeError: 'str' object is not callable
show(lambda: list()(0))  # expect: TypeError: 'list' object is not callable
show(lambda: Plain()())  # expect: TypeError: 'Plain' object is not callable
show(lambda: print("first")())
# expect: first
# expect: TypeError: 'NoneType' object is not callable
