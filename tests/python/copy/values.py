#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


import copy
from collections import Counter, OrderedDict, defaultdict, deque, namedtuple
from enum import Enum

inner = [1]
outer = [inner, inner, (inner, 2), {"k": inner}, {3}, (4, "a")]
outer.append(outer)
shallow, deep = copy.copy(outer), copy.deepcopy(outer)
inner.append(2)
print(shallow[0], deep, deep[0] is deep[1] is deep[2][0], deep[5] is outer[5], deep[6] is deep)
# expect: [1, 2] [[1], [1], ([1], 2), {'k': [1]}, {3}, (4, 'a'), [...]] True True True
Pair = namedtuple("Pair", "a b")
Colour = Enum("Colour", "RED")
kinds = [Counter("aab"), OrderedDict(a=inner), defaultdict(list, a=inner), deque([inner], 3), Pair(inner, 1)]
kinds += [Colour.RED, range(3), slice(inner), frozenset([1]), len, int, None, ValueError(inner)]
copies = copy.deepcopy(kinds)
same = [copy.copy(each) for each in kinds]
inner.clear()
print(copies)
# expect: [Counter({'a': 2, 'b': 1}), OrderedDict([('a', [1, 2])]), defaultdict(<class 'list'>, {'a': [1, 2]}), deque([[1, 2]], maxlen=3), Pair(a=[1, 2], b=1), <Colour.RED: 1>, range(0, 3), slice(None, [1, 2], None), frozenset({1}), <built-in function len>, <class 'int'>, None, ValueError([1, 2])]
print(same)
# expect: [Counter({'a': 2, 'b': 1}), OrderedDict([('a', [])]), defaultdict(<class 'list'>, {'a': []}), deque([[]], maxlen=3), Pair(a=[], b=1), <Colour.RED: 1>, range(0, 3), slice(None, [], None), frozenset({1}), <built-in function len>, <class 'int'>, None, ValueError([])]
show(lambda: copy.copy(n for n in ()))  # expect: TypeError: cannot pickle 'generator' object
show(lambda: copy.deepcopy({}.keys()))  # expect: TypeError: cannot pickle 'dict_keys' object
