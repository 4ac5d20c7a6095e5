#lang python
numbers = [int(word) for word in "1 two".split()]
# expect-error: exception at 2:12
