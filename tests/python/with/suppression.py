#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Suppress:
    def __init__(self, answer):
        self.answer = answer

    def __enter__(self):
        return self

    def __exit__(self, *details):
        return self.answer


def run(answer):
    with Suppress(answer):
        raise ValueError("spread")
    return "suppressed"


show(lambda: run(True))  # expect: 'suppressed'
show(lambda: run("truthy"))  # expect: 'suppressed'
show(lambda: run(0))  # expect: ValueError: spread
show(lambda: run(None))  # expect: ValueError: spread


def returns():
    with Suppress(True):
        return "returned"
    return "never"


print(returns())  # expect: returned
