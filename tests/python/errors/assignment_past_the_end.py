#lang python
items = [1]
first, items[1] = 1, 2
# expect-error: exception at 3:8
