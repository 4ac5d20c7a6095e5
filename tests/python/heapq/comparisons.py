#lang python
import heapq

asked = []


class Rank:
    def __init__(self, value):
        self.value = value

    def __lt__(self, other):
        asked.append(f"{self.value}<{other.value}")
        return self.value < other.value


heap = [Rank(each) for each in (4, 2, 5, 1, 3)]
heapq.heapify(heap)
heapq.heappop(heap)
print(*asked)  # expect: 1<3 2<1 1<5 2<3 4<2 2<5 3<4 3<2


class Meddler:
    def __lt__(self, other):
        heap.clear()
        return True


try:
    heapq.heappush(heap, Meddler())
except RuntimeError as error:
    print(error)  # expect: list changed size during iteration
