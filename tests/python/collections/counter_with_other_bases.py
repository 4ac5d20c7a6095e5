#lang python
from collections import Counter, OrderedDict, defaultdict


class OrderedCounter(Counter, OrderedDict):
    pass


for source in "abca", {"a": 2, "b": 1, "c": 1}:
    counts = OrderedCounter(source)
    counts.move_to_end("a")
    del counts["b"], counts["absent"]
    print(counts, list(counts), counts["z"], counts.popitem(last=False))
try:
    class Both(OrderedDict, defaultdict):
        pass
except TypeError as error:
    print(error)
# expect: OrderedCounter({'a': 2}) ['c', 'a'] 0 ('c', 1)
# expect: OrderedCounter({'a': 2}) ['c', 'a'] 0 ('c', 1)
# expect: multiple bases have instance lay-out conflict
