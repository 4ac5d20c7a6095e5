#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def f():
    return "first"


def caller():
    return f()


old = f
print(caller())  # expect: first


def f(extra="second"):
    return extra


print(caller(), old(), old is f)  # expect: second first False


def countdown(n):
    return "old" if n == 0 else countdown(n - 1)


original = countdown
countdown = lambda n: "new"
print(original(0), original(3))  # expect: old new
if len("a") > 5:
    def conditional():
        pass
show(lambda: conditional())  # expect: NameError: name 'conditional' is not defined
