#lang python
def share(sweets, children):
    return sweets // children


print(share(12, 4) + 1)  # expect: 4
