#lang python
import heapq
import json
import random
from dataclasses import dataclass


@dataclass(frozen=True)
class Point:
    x: int
    y: int


class Plain:
    pass


print(Point(1, 2) == Point(1, 2), bool(Plain()), sorted({3, 1, 2} & {2, 3}, reverse=True))
print(json.dumps(json.loads('{"caf\\u00e9": [1, 2.5, null]}')))
heap = [3, 1, 2]
heapq.heapify(heap)
print(heap, heap.index(3), Point(*heap[:2]))
for point in {Point(1, 2): 0, Point(1, 3): 0}:
    match point:
        case Point(1, y):
            print(y, Point(1, 2) in {point})
print(list(zip(reversed("abc"), range(9, 0, -4))), random.Random(7).getrandbits(32))
print({1, 2} ^ {2, 3})
