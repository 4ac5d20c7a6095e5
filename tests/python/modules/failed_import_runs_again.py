#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


for _ in range(2):
    try:
        import _failing
    except Exception as error:
        print(type(error).__name__ + ":", error)
# expect: starting
# expect: ValueError: while importing
# expect: starting
# expect: ValueError: while importing
show(lambda: _failing)  # expect: NameError: name '_failing' is not defined
