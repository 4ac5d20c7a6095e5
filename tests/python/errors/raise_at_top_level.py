#lang python
print("before")  # expect: before
raise ValueError("bad")
print("never")
# expect-error: exception at 3:1
