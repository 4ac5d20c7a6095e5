#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def catcher():
    while True:
        try:
            yield "waiting"
        except ValueError as error:
            yield f"caught {error!r}"


g = catcher()
print(next(g), g.throw(ValueError("bad")), next(g), g.throw(ValueError))
# expect: waiting caught ValueError('bad') waiting caught ValueError()
show(lambda: g.throw(KeyError("in the handler")))  # expect: KeyError: 'in the handler'
print(next(g, "finished"))  # expect: finished
show(lambda: g.throw(TypeError("after the end")))  # expect: TypeError: after the end
fresh = catcher()
show(lambda: fresh.throw(ValueError("before the start")))  # expect: ValueError: before the start
print(next(fresh, "finished"))  # expect: finished


def returns():
    try:
        yield
    except ValueError:
        return "result"


g = returns()
next(g)
show(lambda: g.throw(ValueError()))  # expect: StopIteration: result
