#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def inner_return_is_abandoned():
    try:
        return "first"
    finally:
        for _ in range(2):
            try:
                return "second"
            finally:
                break


def inner_exception_is_handled():
    try:
        raise KeyError("pending")
    finally:
        try:
            raise ValueError
        except ValueError:
            print("handled")


def runs_once():
    try:
        return 1
    except ValueError:
        print("never")
    finally:
        print("once")
        raise ValueError("from finally")


show(lambda: inner_return_is_abandoned())  # expect: 'first'
show(lambda: inner_exception_is_handled())
# expect: handled
# expect: KeyError: 'pending'
show(lambda: runs_once())
# expect: once
# expect: ValueError: from finally
