#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def f():
    try:
        raise KeyError("outer")
    except KeyError:
        try:
            raise ValueError("inner")
        except ValueError:
            pass
        raise


def returns_from_handler():
    try:
        raise ValueError("finished with")
    except ValueError:
        return


def g():
    returns_from_handler()
    for _ in range(1):
        try:
            raise ValueError("also finished with")
        except ValueError:
            break
    raise


show(lambda: f())  # expect: KeyError: 'outer'
show(lambda: g())  # expect: RuntimeError: No active exception to reraise
