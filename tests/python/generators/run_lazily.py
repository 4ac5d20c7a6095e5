#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


def steps():
    print("start")
    yield 1
    print("middle")
    yield
    yield 2, 3
    print("end")


g = steps()
print("made", iter(g) is g)  # expect: made True
print(next(g))
# expect: start
# expect: 1
print(next(g), next(g))
# expect: middle
# expect: None (2, 3)
print(next(g, "done"), next(g, "still done"))
# expect: end
# expect: done still done


def never():
    return
    yield


print(list(never()), list((lambda: (yield 5))()))  # expect: [] [5]
show_class(lambda: steps(1))  # expect: TypeError
