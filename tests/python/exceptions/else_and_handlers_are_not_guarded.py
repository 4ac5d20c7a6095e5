#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def in_else():
    try:
        pass
    except ValueError:
        print("never")
    else:
        raise ValueError("from else")
    finally:
        print("finally")


def in_handler():
    try:
        raise KeyError
    except KeyError:
        raise ValueError("from a handler")
    except ValueError:
        print("never")


def left_early():
    for _ in range(1):
        try:
            break
        except ValueError:
            print("never")
        else:
            print("never")
    raise ValueError("after the try")


show(lambda: in_else())
# expect: finally
# expect: ValueError: from else
show(lambda: in_handler())  # expect: ValueError: from a handler
show(lambda: left_early())  # expect: ValueError: after the try
