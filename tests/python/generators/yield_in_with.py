#lang python
class Guard:
    def __enter__(self):
        print("enter")

    def __exit__(self, kind, error, traceback):
        print("exit", kind and kind.__name__)
        return kind is ValueError


def guarded():
    with Guard():
        yield 1
    yield 2


print(list(guarded()))
# expect: enter
# expect: exit None
# expect: [1, 2]
g = guarded()
next(g)  # expect: enter
print(g.throw(ValueError()))
# expect: exit ValueError
# expect: 2
g = guarded()
next(g)  # expect: enter
g.close()  # expect: exit GeneratorExit
