#lang python
def chain(error):
    return [] if error is None else [str(error)] + chain(error.__context__)


try:
    try:
        try:
            raise ValueError("a")
        finally:
            raise ValueError("b")
    except ValueError:
        raise ValueError("c")
except ValueError as error:
    print(chain(error))  # expect: ['c', 'b', 'a']
try:
    try:
        raise ValueError("a")
    except ValueError as a:
        try:
            raise ValueError("b")
        except ValueError:
            raise a
except ValueError as error:
    print(chain(error), "has no cycle")  # expect: ['a', 'b'] has no cycle
