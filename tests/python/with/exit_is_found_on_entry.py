#lang python
class Manager:
    def __enter__(self):
        return self

    def __exit__(self, *details):
        print("original")


with Manager() as manager:
    Manager.__exit__ = lambda self, *details: print("replaced")
    manager = None
# expect: original
with Manager():
    pass
# expect: replaced
