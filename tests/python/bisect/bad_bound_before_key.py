#lang python
from bisect import insort_left, insort_right

for insort in insort_left, insort_right:
    try:
        insort([], "x", None, key=int)
    except TypeError as error:
        print(error)
# expect: 'NoneType' object cannot be interpreted as an integer
# expect: 'NoneType' object cannot be interpreted as an integer
