#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def create():
    global made, helper, Kind, index
    made = 1

    def helper():
        return "helper"

    class Kind:
        pass

    for index in range(3):
        pass


create()
print(made, helper(), Kind.__name__, index)  # expect: 1 helper Kind 2


def outer():
    made = "enclosing"

    def inner():
        global made
        made += 1
        return lambda: made

    return inner()(), made


print(outer())  # expect: (2, 'enclosing')


def destroy():
    global made
    del made


destroy()
show(lambda: made)  # expect: NameError: name 'made' is not defined
