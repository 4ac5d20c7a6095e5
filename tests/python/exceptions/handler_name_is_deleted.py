#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


caught = "before"
try:
    raise ValueError("kept")
except ValueError as caught:
    saved = caught
print(repr(saved))  # expect: ValueError('kept')
show_class(lambda: caught)  # expect: NameError


def f(fail):
    e = "before"
    try:
        1 / (not fail)
    except ZeroDivisionError as e:
        pass
    return e


show_class(lambda: f(False))  # expect: 'before'
show_class(lambda: f(True))  # expect: UnboundLocalError
