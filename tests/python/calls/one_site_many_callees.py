#lang python
class Thing:
    def __init__(self, x=0):
        self.x = x

    def __repr__(self):
        return f"Thing({self.x})"

    def __call__(self, x):
        return "called"

    def method(self, x):
        return "method"


def defaulted(x, y=10):
    return x + y


def generator(x):
    yield x


callees = [abs, str, float, Thing, Thing(), Thing().method, defaulted, lambda *a: a, [7, -1].index, "<{}>".format]
for _ in range(200):
    results = [f(-1) for f in callees]
print(results)  # expect: [1, '-1', -1.0, Thing(-1), 'called', 'method', 9, (-1,), 1, '<-1>']
print([f(x=1) for f in (Thing, Thing(), Thing().method, defaulted, dict)], next(generator(x=1)))
# expect: [Thing(1), 'called', 'method', 11, {'x': 1}] 1
