#lang python
import time
from copy import copy, deepcopy
from functools import partial
from operator import itemgetter
from random import Random

generator = Random(1)
print(copy(generator).random() == deepcopy(generator).random() == generator.random())  # expect: True
items = [1]
adder = partial(lambda first, rest: first + rest, items)
adder.note = "kept"
shallow, deep = copy(adder), deepcopy(adder)
items.append(2)
print(shallow([3]), deep([3]), deep.note)  # expect: [1, 2, 3] [1, 3] kept
print(deepcopy(itemgetter(1, 0)), deepcopy(time.gmtime(0)).tm_gmtoff)  # expect: operator.itemgetter(1, 0) 0
