#lang python
class Manager:
    def __enter__(self):
        print("enter")
        return "value"

    def __exit__(self, kind, error, traceback):
        print("exit", kind, repr(error), traceback is None)


with Manager() as value:
    print(value)
# expect: enter
# expect: value
# expect: exit None None True
print(value)  # expect: value
try:
    with Manager():
        raise ValueError("bad")
except ValueError:
    print("spread")
# expect: enter
# expect: exit <class 'ValueError'> ValueError('bad') False
# expect: spread
