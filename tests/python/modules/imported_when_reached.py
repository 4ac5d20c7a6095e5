#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def lazily():
    import _counter
    return _counter.bump()


if len("a") > 1:
    import _failing
print("before")  # expect: before
print(lazily(), lazily())
# expect: loading _counter
# expect: 1 2
show(lambda: _counter)  # expect: NameError: name '_counter' is not defined
