#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print(list(zip()), list(zip("ab")), list(zip("abc", range(2), [7, 8, 9])), list(zip(*[(1, 2), (3, 4)])))
# expect: [] [('a',), ('b',)] [('a', 0, 7), ('b', 1, 8)] [(1, 3), (2, 4)]
it = iter(range(5))
print(list(zip(it, "ab")), next(it), list(zip(*[iter(range(5))] * 2)))
# expect: [(0, 'a'), (1, 'b')] 3 [(0, 1), (2, 3)]
show(lambda: list(zip("ab", "cd", strict=True)))  # expect: [('a', 'c'), ('b', 'd')]
show(lambda: list(zip("ab", "c", strict=True)))  # expect: ValueError: zip() argument 2 is shorter than argument 1
show(lambda: list(zip("a", "cd", strict=True)))  # expect: ValueError: zip() argument 2 is longer than argument 1
print(list(enumerate("ab")), list(enumerate("ab", -1)), dict(enumerate("a", start=5)))
# expect: [(0, 'a'), (1, 'b')] [(-1, 'a'), (0, 'b')] {5: 'a'}
