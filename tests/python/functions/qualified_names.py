#lang python
def outer():
    def inner():
        pass

    return inner


class A:
    class B:
        def method(self):
            pass


print(outer.__qualname__, outer().__qualname__, A.B.__qualname__, A.B.method.__qualname__)
# expect: outer outer.<locals>.inner A.B A.B.method
print(repr(outer).startswith("<function outer at 0x"), len, len.__name__)  # expect: True <built-in function len> len
print(repr(A.B().method).startswith("<bound method A.B.method of <__main__.A.B object at 0x"))  # expect: True
