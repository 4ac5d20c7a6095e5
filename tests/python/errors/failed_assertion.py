#lang python
def check(n):
    assert n > 0, "must be positive"


check(1)
check(0)
# expect-error: exception at 3:5
