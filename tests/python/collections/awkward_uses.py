#lang python
from collections import Counter, abc, deque


class Meddler:
    def __init__(self, victim):
        self.victim = victim

    def __eq__(self, other):
        self.victim.clear()
        return True


def outcome(action):
    try:
        return action()
    except Exception as error:
        return type(error).__name__


for search in deque.index, deque.__contains__, deque.count, deque.remove:
    queue = deque([1, 2])
    print(outcome(lambda: search(queue, Meddler(queue))))
# expect: 0
# expect: True
# expect: RuntimeError
# expect: IndexError
print(type(Counter("a").elements()))  # expect: <class 'itertools.chain'>
print(outcome(lambda: abc.Sized[int]), outcome(lambda: abc.Hashable[int]), outcome(lambda: abc.Callable[int]))
# expect: TypeError TypeError TypeError
print(abc.KeysView[int], abc.Callable[[int], str])
# expect: collections.abc.KeysView[int] collections.abc.Callable[[int], str]
print(outcome(lambda: abc.Generator.throw(None, KeyError, 1)), outcome(lambda: abc.Generator.throw(None, KeyError)))
# expect: TypeError KeyError


class Group(set):
    pass


print({1: 0}.keys() <= Group([1, 2]))  # expect: True
print(Counter().most_common(1.0))  # expect: []
