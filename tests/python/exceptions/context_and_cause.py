#lang python
def describe(action):
    try:
        try:
            raise KeyError("first")
        except KeyError as first:
            action(first)
    except Exception as error:
        print(type(error).__name__, repr(error.__context__), repr(error.__cause__), error.__suppress_context__)


def implicit(first):
    raise ValueError


def explicit(first):
    raise ValueError from first


def hidden(first):
    raise ValueError from None


def from_class(first):
    raise ValueError from TypeError


def itself(first):
    raise first


for action in implicit, explicit, hidden, from_class, itself, lambda _: 1 / 0:
    describe(action)
    # expect: ValueError KeyError('first') None False
    # expect: ValueError KeyError('first') KeyError('first') True
    # expect: ValueError KeyError('first') None True
    # expect: ValueError KeyError('first') TypeError() True
    # expect: KeyError None None False
    # expect: ZeroDivisionError KeyError('first') None False
