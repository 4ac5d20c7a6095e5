#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


print([n.bit_length() for n in (0, 1, 255, 256, -5)], [n.bit_count() for n in (0, 255, -5)])
# expect: [0, 1, 8, 9, 3] [0, 8, 2]
print((6).as_integer_ratio(), (6).numerator, (6).denominator, (6).real, (6).imag, (6).conjugate())
# expect: (6, 1) 6 1 6 0 6
print(bin(0), bin(-5), oct(64), hex(255), hex(-(2**40)), abs(-3), str(-(10**18)))
# expect: 0b0 -0b101 0o100 0xff -0x10000000000 3 -1000000000000000000
show_class(lambda: hex(1.0))  # expect: TypeError
