#lang python
def documented():
    """Says nothing."""


def stub():
    ...


class Empty:
    """Has only this."""


print(documented(), stub(), ..., Ellipsis is ..., bool(...))  # expect: None None Ellipsis True True
print(documented.__doc__, stub.__doc__, Empty.__doc__)  # expect: Says nothing. None Has only this.
