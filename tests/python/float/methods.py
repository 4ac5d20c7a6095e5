#lang python
print((2.0).is_integer(), (2.5).is_integer(), float("inf").is_integer())  # expect: True False False
print((0.75).as_integer_ratio(), (-8.0).as_integer_ratio(), (0.1).as_integer_ratio())
# expect: (3, 4) (-8, 1) (3602879701896397, 36028797018963968)
print((1.5).real, (1.5).imag, (1.5).conjugate(), abs(-0.0), 0.0 == -0.0)  # expect: 1.5 0.0 1.5 0.0 True
print((1.0).hex(), (-0.1).hex(), (0.0).hex(), float.fromhex("0x1.8p1"))
# expect: 0x1.0000000000000p+0 -0x1.999999999999ap-4 0x0.0p+0 3.0
