#lang python
class Counter:
    def __init__(this):
        this.n = 0

    def add(self, k=1):
        self.n += k
        return self

    alias = add


a, b = Counter(), Counter()
add = a.add
add()
Counter.add(a, 10)
a.alias(k=100).add()
print(a.n, a.add == add, a.add == b.add, add.__name__, type(add).__name__)  # expect: 112 True False add method
print(add.__self__ is a, add.__func__ is Counter.add, len({a.add, a.add, b.add}))  # expect: True True 2
b.borrowed = add
b.borrowed()
print(a.n, b.n)  # expect: 113 0
push = (items := []).append
push(1)
print(items, list(map(str.upper, "ab")), list.pop(items))  # expect: [] ['A', 'B'] 1
