#lang python
import heapq


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


heap = [5, 9, 3, 7, 1, 8, 2]
heapq.heapify(heap)
print(heap)  # expect: [1, 5, 2, 7, 9, 8, 3]
heapq.heappush(heap, 0)
print(heap)  # expect: [0, 1, 2, 5, 9, 8, 3, 7]
print(heapq.heappop(heap), heapq.heapreplace(heap, 6), heapq.heappushpop(heap, 4), heapq.heappushpop(heap, 0), heap)
# expect: 0 1 2 0 [3, 5, 4, 7, 9, 8, 6]
large = [at * 77 % 1013 for at in range(2777)]
heapq.heapify(large)
print(large[:6], large[-3:], sum(at * each for at, each in enumerate(large)))
# expect: [0, 1, 0, 1, 4, 1] [868, 945, 685] 2400702266
attempt(lambda: heapq.heappop([]))  # expect: IndexError index out of range
attempt(lambda: heapq.heappush((), 1))  # expect: TypeError heappush() argument 1 must be list, not tuple
attempt(lambda: heapq.heappush(heap, "a"))  # expect: TypeError '<' not supported between instances of 'str' and 'int'
print(heap)  # expect: [3, 5, 4, 7, 9, 8, 6, 'a']


class Stack(list):
    pass


stack = Stack([2])
heapq.heappush(stack, 1)
print(stack)  # expect: [1, 2]
