#lang python
x = "global"


class A:
    before = x
    x = "class"
    after = x

    def method(self):
        return x

    in_lambda = (lambda: x)()

    def default(self, value=x):
        return value


print(A.before, A.after, A().method(), A.in_lambda, A().default())  # expect: global class global global class


def f():
    x = y = "enclosing"

    class B:
        skips_function = x
        x = "class"
        sees_function = y

        def method(self):
            return x

    return B.skips_function, B.sees_function, B().method()


print(f())  # expect: ('global', 'enclosing', 'enclosing')
