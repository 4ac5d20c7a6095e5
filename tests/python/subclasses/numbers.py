#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Count(int):
    def __add__(self, other):
        return Count(int.__add__(self, other))

    def __repr__(self):
        return f"Count({int(self)})"


class Metres(float):
    def __new__(cls, value, label="m"):
        made = super().__new__(cls, value)
        made.label = label
        return made


n = Count("7")
print(n, n + 1, 1 + n, n + n, n * n, -n, n / 2, 1.5 * n, n + 0 == 7, 7.0 == n, n < 7.5, 2**n, n & 3, bool(Count()))
# expect: Count(7) Count(8) 8 Count(14) 49 -7 3.5 10.5 True True True 128 3 False
print(f"{n} {n:03d} {n!r}", "%d %s" % (n, n), "abcdefgh"[n], list(range(n))[-1], "a" * n, hex(n), n.real, n.bit_length())
# expect: Count(7) 007 Count(7) 7 Count(7) h 6 aaaaaaa 0x7 7 3
print({7: "seven"}[n], 7 in {n}, max(n, 3), sum([n, n]), abs(n), round(n), float(n), divmod(n, 2), type(+n))
# expect: seven True Count(7) 14 7 7 7.0 (3, 1) <class 'int'>
m = Metres(2.5, label="km")
print(m, m.label, m * 2, 1 + m, m > n, round(m), int(m), m.is_integer(), f"{m:.2f}", type(Metres.fromhex("0x1p1")))
# expect: 2.5 km 5.0 3.5 False 2 2 False 2.50 <class '__main__.Metres'>
show(lambda: n - "a")  # expect: TypeError: unsupported operand type(s) for -: 'Count' and 'str'
show(lambda: n // Count(0))  # expect: ZeroDivisionError: integer division or modulo by zero
show(lambda: Count("x"))  # expect: ValueError: invalid literal for int() with base 10: 'x'
