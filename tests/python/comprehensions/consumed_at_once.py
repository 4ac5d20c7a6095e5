#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


def noisy(xs):
    for x in xs:
        print("item", x)
        yield x


print(any(x > 1 for x in noisy([1, 2, 3])))
# expect: item 1
# expect: item 2
# expect: True
print(all([x > 1 for x in noisy([1, 2])]))
# expect: item 1
# expect: item 2
# expect: False
print(sum(x for x in range(5) if x % 2), max(len(w) for w in ["a", "abc"]), "".join(c for c in "xyz"))
# expect: 4 3 xyz
empty = iter([])
show_class(lambda: list(next(empty) for _ in range(2)))  # expect: RuntimeError
show_class(lambda: [next(empty) for _ in range(2)])  # expect: StopIteration


def sum(values):
    return type(values).__name__


print(sum(x for x in range(3)))  # expect: generator
