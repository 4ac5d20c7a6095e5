#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def v(kinds):
    print("consulted", kinds)
    return kinds


try:
    pass
except undefined_name:
    pass
try:
    raise KeyError
except v(()):
    print("never")
except v((TypeError, LookupError)):
    print("caught")
except v(Exception):
    print("never")
# expect: consulted ()
# expect: consulted (<class 'TypeError'>, <class 'LookupError'>)
# expect: caught


def not_a_class():
    try:
        raise KeyError
    except int:
        pass


show(lambda: not_a_class())  # expect: TypeError: catching classes that do not inherit from BaseException is not allowed
