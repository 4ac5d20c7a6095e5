#lang python
total = 1
print(total, totl)
# expect-error: exception at 3:14
