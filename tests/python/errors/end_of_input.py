#lang python
# input: only
print(input())  # expect: only
second = input()
# expect-error: exception at 4:10
