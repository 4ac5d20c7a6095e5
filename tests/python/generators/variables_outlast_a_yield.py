#lang python
def mixed(start, step=2):
    kept = "first"
    for n in range(2):
        fresh = n * step
        if n == 1:
            kept = "second"
        start += fresh
        yield fresh
        yield kept, start, n
    try:
        late = 1
        yield late
        late = 1 // 0
    except ZeroDivisionError:
        yield late


def sometimes():
    for n in range(3):
        if n == 1:
            found = n
        try:
            yield found
        except UnboundLocalError:
            yield "none yet"


def shared():
    count = 0

    def bump():
        nonlocal count
        count += 1

    while count < 2:
        yield bump
    yield count


print(list(mixed(10)))
print(list(sometimes()))
print([each() if callable(each) else each for each in shared()])
# expect: [0, ('first', 10, 0), 2, ('second', 12, 1), 1, 1]
# expect: ['none yet', 1, 1]
# expect: [None, None, 2]
