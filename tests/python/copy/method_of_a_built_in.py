#lang python
import copy

print(copy.deepcopy([str.upper])[0]("a"))  # expect: A
