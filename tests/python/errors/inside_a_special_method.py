#lang python
class Money:
    def __add__(self, other):
        return other.pence


total = Money() + 5
# expect-error: exception at 4:16
