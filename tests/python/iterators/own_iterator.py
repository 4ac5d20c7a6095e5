#lang python
class Countdown:
    def __init__(self, n):
        self.n = n

    def __iter__(self):
        return self

    def __next__(self):
        if self.n == 0:
            raise StopIteration
        self.n -= 1
        return self.n + 1


c = Countdown(5)
print(next(c), 3 in c, list(c), list(c), next(c, "default"))  # expect: 5 True [2, 1] [] default
print(sorted(Countdown(3)), sum(Countdown(3)), dict(zip("ab", Countdown(9))), [*Countdown(2)])
# expect: [1, 2, 3] 6 {'a': 9, 'b': 8} [2, 1]
try:
    for x in Countdown(2):
        raise StopIteration("from the body")
except StopIteration as stop:
    print(stop)  # expect: from the body
