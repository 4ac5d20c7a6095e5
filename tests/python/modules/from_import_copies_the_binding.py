#lang python
import _counter  # expect: loading _counter
from _counter import (bump as increase, count)

increase()
print(count, _counter.count)  # expect: 0 1
count = 50
print(increase(), count)  # expect: 2 50
