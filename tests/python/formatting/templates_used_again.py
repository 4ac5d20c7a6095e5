#lang python
# A template is read once. Each later use must still check its own values.
for values in ((1, 2), ("a", True), (1, 2.5), (1, "b"), (1,), (1, 2, 3), 1):
    try:
        print("%s%% of %d" % values, "%-3s|%05.1f" % values)
    except TypeError as error:
        print(error)
for values in ((1, 2), ("a", 2.5), (None, "b"), (1,), (1, 2, 3)):
    try:
        print("{} and {:>4}}}".format(*values), "{1}{0}".format(*values), "{{{}".format(*values))
    except IndexError as error:
        print(error)
print("%s" % [1], "none" % {}, "%s" % ((1, 2),))
for number in (0.5, 1.5, 2.675, 0.125, 1e-7, 0.0, 1e15 + 0.5, 4503599627370497.0, 1e-25):
    print(f"{number:.0f} {number:.2f} {number:.18f}", round(number, 2))
# expect: 1% of 2 1  |002.0
# expect: a% of 1 a  |001.0
# expect: 1% of 2 1  |002.5
# expect: %d format: a real number is required, not str
# expect: not enough arguments for format string
# expect: not all arguments converted during string formatting
# expect: not enough arguments for format string
# expect: 1 and    2} 21 {1
# expect: a and  2.5} 2.5a {a
# expect: None and    b} bNone {None
# expect: Replacement index 1 out of range for positional args tuple
# expect: 1 and    2} 21 {1
# expect: [1] none (1, 2)
# expect: 0 0.50 0.500000000000000000 0.5
# expect: 2 1.50 1.500000000000000000 1.5
# expect: 3 2.67 2.674999999999999822 2.67
# expect: 0 0.12 0.125000000000000000 0.12
# expect: 0 0.00 0.000000100000000000 0.0
# expect: 0 0.00 0.000000000000000000 0.0
# expect: 1000000000000000 1000000000000000.50 1000000000000000.500000000000000000 1000000000000000.5
# expect: 4503599627370497 4503599627370497.00 4503599627370497.000000000000000000 4503599627370497.0
# expect: 0 0.00 0.000000000000000000 0.0
