import json
from collections import Counter, OrderedDict, defaultdict, deque, namedtuple
from enum import Enum, IntEnum, StrEnum

Level = IntEnum("Level", "LOW HIGH")
Colour = StrEnum("Colour", "RED")
order = OrderedDict(a=1, b=2)
order.move_to_end("a")
print(json.dumps([Counter("aab"), order, defaultdict(list, a=[]), namedtuple("Pair", "x y")(1, 2)]))
# expect: [{"a": 2, "b": 1}, {"b": 2, "a": 1}, {"a": []}, [1, 2]]
print(json.dumps({Level.LOW: Level.HIGH, Colour.RED: Colour.RED}), json.dumps(Colour.RED))
# expect: {"1": 2, "red": "red"} "red"
print(json.loads('{"b": 1, "a": 2}', object_pairs_hook=OrderedDict))  # expect: OrderedDict([('b', 1), ('a', 2)])
for value in (deque(), Enum("Plain", "A").A):
    try:
        json.dumps(value)
    except TypeError as error:
        print(error)
# expect: Object of type deque is not JSON serializable
# expect: Object of type Plain is not JSON serializable
