#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


for source in [1, 2, 3], (1, 2, 3), "abc", range(3), {1: 0, 2: 0, 3: 0}, {1, 2, 3}:
    it, other = iter(source), iter(source)
    print(next(it), iter(it) is it, list(it), next(it, None), next(other))
    # expect: 1 True [2, 3] None 1
    # expect: 1 True [2, 3] None 1
    # expect: a True ['b', 'c'] None a
    # expect: 0 True [1, 2] None 0
    # expect: 1 True [2, 3] None 1
    # expect: 1 True [2, 3] None 1
it = iter(range(6))
print([(x, next(it)) for x in it])  # expect: [(0, 1), (2, 3), (4, 5)]
show_class(lambda: next(it))  # expect: StopIteration
