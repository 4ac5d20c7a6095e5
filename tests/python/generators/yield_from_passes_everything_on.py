#lang python
def inner():
    try:
        while True:
            try:
                print("got", (yield "inner"))
            except ValueError:
                print("inner caught")
    finally:
        print("inner finally")


def outer():
    try:
        yield from inner()
    except KeyError:
        yield "outer caught"
    finally:
        print("outer finally")


g = outer()
print(next(g), g.send(5), g.throw(ValueError()))
# expect: got 5
# expect: inner caught
# expect: inner inner inner
g.close()
# expect: inner finally
# expect: outer finally
g = outer()
print(next(g), g.throw(KeyError()), list(g))
# expect: inner finally
# expect: outer finally
# expect: inner outer caught []
