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


def throw(what):
    raise what


def bare():
    raise


def bad_cause():
    raise ValueError from 5


show_class(lambda: throw(ValueError))  # expect: ValueError
show(lambda: throw(ValueError("instance")))  # expect: ValueError: instance
show(lambda: throw("text"))  # expect: TypeError: exceptions must derive from BaseException
show(lambda: throw(int))  # expect: TypeError: exceptions must derive from BaseException
show(lambda: bare())  # expect: RuntimeError: No active exception to reraise
show(lambda: bad_cause())  # expect: TypeError: exception causes must derive from BaseException
original = KeyError("same")
try:
    try:
        throw(original)
    except KeyError:
        bare()
except KeyError as error:
    print(error is original)  # expect: True
