#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def v(x):
    print("eval", x)
    return x


def f(a, b, c=0):
    return a, b, c


def callee():
    print("callee")
    return f


print(callee()(v(1), c=v(2), b=v(3)))
# expect: callee
# expect: eval 1
# expect: eval 2
# expect: eval 3
# expect: (1, 3, 2)
print(f(c=v("keyword"), *v([1, 2])))
# expect: eval [1, 2]
# expect: eval keyword
# expect: (1, 2, 'keyword')
show(lambda: f(v("evaluated before binding fails")))
# expect: eval evaluated before binding fails
# expect: TypeError: f() missing 1 required positional argument: 'b'
nothing = None
show(lambda: nothing(v("evaluated before the call fails")))
# expect: eval evaluated before the call fails
# expect: TypeError: 'NoneType' object is not callable
show(lambda: "text".missing(v("never")))  # expect: AttributeError: 'str' object has no attribute 'missing'
