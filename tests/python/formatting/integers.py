#lang python
print([format(255, spec) for spec in ("d", "b", "o", "x", "X", "c", "n", "e", ".1f", "%")])
# expect: ['255', '11111111', '377', 'ff', 'FF', 'ÿ', '255', '2.550000e+02', '255.0', '25500.000000%']
print([format(-255, spec) for spec in ("#b", "#o", "#x", "#X", "#08x", "#8x", "012b")])
# expect: ['-0b11111111', '-0o377', '-0xff', '-0XFF', '-0x000ff', '   -0xff', '-00011111111']
print([format(1234567, spec) for spec in (",", "_", "12,d", "012,", "011,", "_x")])
# expect: ['1,234,567', '1_234_567', '   1,234,567', '0,001,234,567', '001,234,567', '12_d687']
print(format(100, "_b"))  # expect: 110_0100
print(format(0, ","), format(-999, ","), format(-1000, ","), format(5, "04,"))  # expect: 0 -999 -1,000 0,005
