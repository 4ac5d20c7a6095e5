from shapes import Square


def squares(limit, *, start=0):
    """Documentation."""
    for n in range(start, limit):
        yield Square(n)


table = {square.area(): square for square in squares(4, start=1)}
table[(0.5, "é😀")] = [-1, None][:1]
del table[4]
print(table.popitem(), sorted({3, 1, 2}), list(table) is not None, 9 in table, squares.__doc__)
first, second = "ab"
print("-".join([chr(ord(first) + 2), second * 2]), f"{2 / 3:6.2f}", hash(7), 1 < 2, id(table) == id(table))
keys = {Square(1): 1}
keys[Square(1)] = 2
print(list(keys.values()), -len(keys), Square(2).area.__self__, next(squares(1, **{"start": 0})))
keys.clear()
Square.side = items = [*keys.copy(), *{1: 2}.copy(), 3]
items.insert(0, Square.__new__(Square).side[-1])
Square(0).extra = lone = Square(5)
print(items, hasattr(lone, "extra"))
try:
    squares()
except TypeError as error:
    print(error)
print(Square("side").area())
