#lang python
class Plain:
    pass


class Word(str):
    pass


class Whole(int):
    pass


class Real(float):
    pass


class Stack(list):
    pass


class Table(dict):
    pass


class Tagged(tuple):
    def __init__(self, items, tag=None):
        self.tag = tag


def report(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


def repeat_in_place(count):
    count *= "a"


report(lambda: object.__new__(Plain, 1))  # expect: TypeError Plain() takes no arguments
report(lambda: type("a\0", (), {}))  # expect: ValueError type name must not contain null characters
report(lambda: setattr(Plain, "__name__", "a\0"))  # expect: ValueError type name must not contain null characters
report(lambda: type(Word("Made"), Tagged([Plain]), Table(x=1)).x)  # expect: 1
report(lambda: Tagged([1], tag="t").tag)  # expect: t
report(lambda: property(len).__get__(None))  # expect: TypeError __get__(None, None) is invalid
report(lambda: repeat_in_place(Whole(2)))  # expect: TypeError unsupported operand type(s) for *=: 'Whole' and 'str'
report(lambda: type(iter(Word("a"))))  # expect: <class 'str_iterator'>
report(lambda: ([1].__add__(Stack([2])), [1].__lt__(Stack([2])), {}.__or__(Table(a=1))))
# expect: ([1, 2], True, {'a': 1})
try:
    Real(digits=1)
except TypeError:
    print("no keywords")  # expect: no keywords
report(lambda: repeat_in_place({1}))  # expect: TypeError unsupported operand type(s) for *=: 'set' and 'str'
