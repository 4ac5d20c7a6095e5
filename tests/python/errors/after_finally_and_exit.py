#lang python
class Guard:
    def __enter__(self):
        pass

    def __exit__(self, *details):
        print("exit")


try:
    with Guard():
        text = "n = " + 1
except KeyError:
    print("never")
finally:
    print("finally")
# expect: exit
# expect: finally
# expect-error: exception at 12:16
