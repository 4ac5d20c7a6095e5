class Pair(tuple):
    def __new__(cls, left, right):
        return super().__new__(cls, (left, right))

    def swapped(self):
        return Pair(*reversed(self))


pair = Pair(1, 2).swapped()
print(pair, pair == (2, 1), (0,) + pair, "%d-%d" % pair)  # expect: (2, 1) True (0, 2, 1) 2-1
print({(2, 1): "found"}[pair], isinstance(pair, tuple), pair[1:])  # expect: found True (1,)
