#lang python
# An instruction sifts plain items, and the library goes on from where that stops.
import heapq


class Task:
    def __init__(self, name):
        self.name = name

    def __lt__(self, other):
        print(self.name, "<", other.name)
        return self.name < other.name


heap = []
for rank, name in zip([5, 3, 3, 8, 1, 3, 1, 9], "abcdefgh"):
    heapq.heappush(heap, (rank, Task(name)))
print([heapq.heappop(heap)[1].name for _ in range(8)])

odd = [2.0, float("nan"), 1, True, 0.5]
heapq.heapify(odd)
print(odd)
mixed = [1, 2, 3, 4]
try:
    heapq.heappush(mixed, "x")
except TypeError as error:
    print(error, mixed)
# expect: c < b
# expect: f < c
# expect: g < e
# expect: f < c
# expect: b < c
# expect: f < c
# expect: ['e', 'g', 'b', 'c', 'f', 'a', 'd', 'h']
# expect: [0.5, nan, 1, True, 2.0]
# expect: '<' not supported between instances of 'str' and 'int' [1, 2, 3, 4, 'x']
