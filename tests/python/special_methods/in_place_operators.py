#lang python
class Log:
    def __init__(self):
        self.names = []


def recorder(name):
    return lambda self, other: self.names.append(name) or self


for name in "add sub mul matmul truediv floordiv mod pow lshift rshift and or xor".split():
    setattr(Log, f"__i{name}__", recorder(name))
x = log = Log()
x += 1
x -= 1
x *= 1
x @= 1
x /= 1
x //= 1
x %= 1
x **= 1
x <<= 1
x >>= 1
x &= 1
x |= 1
x ^= 1
print(x is log, *log.names)  # expect: True add sub mul matmul truediv floordiv mod pow lshift rshift and or xor
