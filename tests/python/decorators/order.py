#lang python
def tag(name):
    print("evaluate", name)

    def decorate(f):
        print("apply", name)
        return lambda: f"<{name}>{f()}</{name}>"

    return decorate


@tag("outer")
@tag("inner")
def text(value=print("default")):
    return "x"
# expect: evaluate outer
# expect: evaluate inner
# expect: default
# expect: apply inner
# expect: apply outer


print(text())  # expect: <outer><inner>x</inner></outer>
