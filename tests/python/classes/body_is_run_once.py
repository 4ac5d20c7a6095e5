#lang python
class Table:
    print("body")
    squares = []
    for i in range(3):
        squares.append(i * i)
    if squares:
        def kind(self):
            return "full"
    else:
        def kind(self):
            return "empty"

    def helper(x):
        return x + 1

    size = helper(i)
    del helper
# expect: body


print(Table.squares, Table.i, Table().kind(), Table.size, hasattr(Table, "helper"))  # expect: [0, 1, 4] 2 full 3 False
try:
    class Broken:
        x = Broken
except NameError as error:
    print(error)  # expect: name 'Broken' is not defined
