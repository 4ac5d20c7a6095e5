#lang python
scale = 100


class Table:
    scale = 2
    rows = [1, 2]
    scaled = [row * scale for row in rows]
    try:
        pairs = [(a, b) for a in rows for b in rows]
    except NameError as error:
        pairs = str(error)


print(Table.scaled, hasattr(Table, "row"))  # expect: [100, 200] False
print(Table.pairs)  # expect: name 'rows' is not defined
