#lang python
import math
import operator

for module in math, operator, math, operator:
    same = module.__eq__
    print(same(module) if module is math else same((), True), module.__name__)
# expect: True math
# expect: False operator
# expect: True math
# expect: False operator
