#lang python
unlisted = "mine"
shown = "mine"
from _listed import *

print(shown, _listed_anyway, unlisted)  # expect: 1 2 mine
from _listed import unlisted

print(unlisted)  # expect: 3
