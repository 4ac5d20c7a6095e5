#lang python
def message():
    print("evaluated")
    return "why"


assert True, message()
try:
    assert 1 > 2, message()  # expect: evaluated
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: AssertionError: why
try:
    assert []
except AssertionError as error:
    print(error.args)  # expect: ()
try:
    assert None, (1, 2)
except AssertionError as error:
    print(error.args, __debug__)  # expect: ((1, 2),) True
