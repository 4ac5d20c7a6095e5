#lang pydyn
# Linked lists of pairs. One variable holds None and then tuples, which only pydyn allows.
def total(items):
    return 0 if items is None else items[0] + total(items[1])


squares = None
for n in range(1, 5):
    squares = (n * n, squares)
print(total(squares))  # expect: 30
