#lang python
import operator
from operator import methodcaller as calling

print(operator.attrgetter("real.denominator")(3))  # expect: 1
print([calling(name)("ab c") for name in "upper title".split()])  # expect: ['AB C', 'Ab C']
