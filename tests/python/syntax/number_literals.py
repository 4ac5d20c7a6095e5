#lang python
print(0, 00, 1_000_000, 0xff, 0XFF, 0o17, 0b1010, 0x_f_f, 0B1_1)  # expect: 0 0 1000000 255 255 15 10 255 3
print(1., .5, 1.5, 1e3, 1E-3, 1.e+2, 1_0.0_1, 007.5, 0e0, 1e1_0)
# expect: 1.0 0.5 1.5 1000.0 0.001 100.0 10.01 7.5 0.0 10000000000.0
print(1 .bit_length(), 1.0.is_integer(), 1..is_integer())  # expect: 1 True True
print(1e400, 1e-400, 0xe+1)  # expect: inf 0.0 15
