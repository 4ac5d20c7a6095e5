#lang python
items = [1, 2, 2, 3, 4]
for x in items:
    if x % 2 == 0:
        items.remove(x)
print(items)  # expect: [1, 2, 3]
queue = [1]
for x in queue:
    if x < 4:
        queue += [2 * x, 2 * x + 1]
print(queue)  # expect: [1, 2, 3, 4, 5, 6, 7]
print([queue.pop() for _ in queue], queue)  # expect: [7, 6, 5, 4] [1, 2, 3]
print([(x, queue.clear()) for x in reversed(queue)])  # expect: [(3, None)]
it = iter(queue)
print(list(it), queue.append(1), list(it))  # expect: [] None []
