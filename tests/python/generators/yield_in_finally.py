#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def returning():
    try:
        yield "body"
        return "kept"
    finally:
        yield "finally"


def raising():
    try:
        raise ValueError("pending")
    finally:
        yield "before it spreads"


def looping():
    for i in range(3):
        try:
            if i == 0:
                continue
            break
        finally:
            yield i


g = returning()
print(next(g), next(g))  # expect: body finally
show(lambda: next(g))  # expect: StopIteration: kept
g = raising()
show(lambda: next(g))  # expect: 'before it spreads'
show(lambda: next(g))  # expect: ValueError: pending
print(list(looping()))  # expect: [0, 1]
