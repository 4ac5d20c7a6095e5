#lang python
try:
    last = [].pop()
except IndexError:
    print("logged")  # expect: logged
    raise
# expect-error: exception at 3:12
