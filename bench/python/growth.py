"""Fills, searches and empties one kind of container. The input is its name and a size."""
import heapq
from collections import deque


def on_list(size: int) -> int:
    items = []
    for number in range(size):
        items.append(number * 7919 % size)
    items.sort()
    return sum(items[::2]) + sum(items.pop() for _ in range(size))


def on_tuple(size: int) -> int:
    items = tuple(number % 9 for number in range(size))
    return sum(items[at] for at in range(size)) + (items + items).count(3) + len(items[::-1])


def on_dict(size: int) -> int:
    table = {f"key {number}": number for number in range(size)}
    total = sum(table[key] for key in table)
    while table:
        total += table.pop(next(iter(table))) if len(table) % 64 == 0 else table.popitem()[1]
    return total


def on_set(size: int) -> int:
    members = {(number, number % 7) for number in range(size)}
    total = len(members & {(number, 0) for number in range(size)})
    for number in range(size):
        members.discard((number, number % 7))
    return total


def on_deque(size: int) -> int:
    queue: deque[int] = deque()
    for number in range(size):
        queue.append(number)
        queue.appendleft(number)
    return sum(queue.popleft() for _ in range(2 * size))


def on_heap(size: int) -> int:
    heap: list[int] = []
    for number in range(size // 4):
        heapq.heappush(heap, number * 7919 % size)
    return sum(heapq.heappop(heap) for _ in range(size // 4))


def on_str(size: int) -> int:
    text = ""
    for number in range(size):
        text += f"é{number % 100} "
    return len(",".join(text.replace("é", "e").split())) + sum(text[at] == " " for at in range(len(text)))


kind, size = input().split()
work = {"list": on_list, "tuple": on_tuple, "dict": on_dict, "set": on_set, "deque": on_deque, "heap": on_heap, "str": on_str}
print(work[kind](int(size)))
