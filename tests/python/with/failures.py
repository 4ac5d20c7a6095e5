#lang python
class Manager:
    def __init__(self, fails=None):
        self.fails = fails

    def __enter__(self):
        if self.fails == "enter":
            raise KeyError("enter")

    def __exit__(self, kind, error, traceback):
        print("exit", self.fails, kind and kind.__name__)
        if self.fails == "exit":
            raise KeyError("exit")


def run(inner):
    try:
        with Manager(), inner:
            raise ValueError("body")
    except Exception as error:
        print(type(error).__name__, repr(error.__context__))


class NoExit:
    def __enter__(self):
        print("never")


run(Manager("enter"))
# expect: exit None KeyError
# expect: KeyError None
run(Manager("exit"))
# expect: exit exit ValueError
# expect: exit None KeyError
# expect: KeyError ValueError('body')
run(NoExit())
# expect: exit None TypeError
# expect: TypeError None
run(5)
# expect: exit None TypeError
# expect: TypeError None
try:
    with Manager() as (a, b):
        print("never")
except TypeError:
    print("the target is inside the block")
# expect: exit None TypeError
# expect: the target is inside the block
