#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from collections import deque
from collections.abc import MutableSequence, Sequence

d = deque("bc")
d.appendleft("a")
d.extend("de")
d.extendleft("12")
print(d, len(d), d[0], d[-1], d.pop(), d.popleft(), "c" in d, d.index("c"), d.count("a"), list(reversed(d)))
# expect: deque(['1', 'a', 'b', 'c', 'd']) 7 2 e e 2 True 3 1 ['d', 'c', 'b', 'a', '1']
d.rotate(2)
print(d)  # expect: deque(['c', 'd', '1', 'a', 'b'])
d.rotate(-3)
d.insert(2, "x")
d.insert(99, "y")
d.insert(-1, "z")
d.insert(0, "w")
d.remove("c")
del d[1]
d[-2] = "!"
d.reverse()
print(d, d.maxlen, isinstance(d, MutableSequence), issubclass(deque, Sequence), bool(deque()))
# expect: deque(['y', '!', '1', 'd', 'x', 'b', 'w']) None True True False
last = deque(range(20), maxlen=3)
last.appendleft(0)
print(last, last + deque([5]), last * 2, 2 * deque([1]), last.copy(), deque([1], 0), deque([1, 2], 5) * 1000)
# expect: deque([0, 17, 18], maxlen=3) deque([17, 18, 5], maxlen=3) deque([0, 17, 18], maxlen=3) deque([1, 1]) deque([0, 17, 18], maxlen=3) deque([], maxlen=0) deque([2, 1, 2, 1, 2], maxlen=5)
print(deque([1, 2]) == deque([1, 2]), deque([1]) < deque([1, 0]), deque([1]) == [1], deque([2]) >= deque([1, 9]))
# expect: True True False True
queue = deque()
for n in range(100):
    queue.append(n)
    if n % 3 == 0:
        queue.popleft()
queue += queue
print(len(queue), queue[0], queue[65], queue[66], sum(queue))  # expect: 132 34 99 34 8778
queue.clear()
queue.append(queue)
print(queue)  # expect: deque([[...]])
show(lambda: deque().pop())  # expect: IndexError: pop from an empty deque
show(lambda: d[20])  # expect: IndexError: deque index out of range
show(lambda: d[1:2])  # expect: TypeError: sequence index must be integer, not 'slice'
show(lambda: d.remove(9))  # expect: ValueError: 9 is not in deque
show(lambda: d.index("w", 0, 2))  # expect: ValueError: 'w' is not in deque
show(lambda: last.insert(0, 1))  # expect: IndexError: deque already at its maximum size
show(lambda: deque([], -1))  # expect: ValueError: maxlen must be non-negative
show(lambda: d + [1])  # expect: TypeError: can only concatenate deque (not "list") to deque
show(lambda: [d.append(item) for item in d])  # expect: RuntimeError: deque mutated during iteration
match last:
    case [first, *rest]:
        print(first, rest)  # expect: 0 [17, 18]


class Tagged(deque):
    def __init__(self, tag):
        self.tag = tag


t = Tagged("t")
t.append(1)
print(t, t.tag)  # expect: Tagged([1]) t
