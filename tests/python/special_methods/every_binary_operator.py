#lang python
class Echo:
    pass


for name in "add sub mul matmul truediv floordiv mod pow lshift rshift and or xor divmod".split():
    for prefix in "", "r":
        setattr(Echo, f"__{prefix}{name}__", lambda self, other, name=prefix + name: name)
e = Echo()
print(e + 1, e - 1, e * 1, e @ 1, e / 1, e // 1, e % 1, e ** 1)  # expect: add sub mul matmul truediv floordiv mod pow
print(e << 1, e >> 1, e & 1, e | 1, e ^ 1, divmod(e, 1), pow(e, 1))  # expect: lshift rshift and or xor divmod pow
print(1 + e, 1 - e, 1 * e, 1 @ e, 1 / e, 1 // e, 1 % e, 1 ** e)
# expect: radd rsub rmul rmatmul rtruediv rfloordiv rmod rpow
print(1 << e, 1 >> e, 1 & e, 1 | e, 1 ^ e, divmod(1, e), sum([e]))  # expect: rlshift rrshift rand ror rxor rdivmod radd
print("a" + e, [] + e, [] * e, "a" * e, 1.5 - e, {1} | e, None + e)  # expect: radd radd rmul rmul rsub ror radd
