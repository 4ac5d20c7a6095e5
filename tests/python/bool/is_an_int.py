#lang python
print(True + True, True * 2.5, -True, +True, ~True, True / 2, True // True, abs(True), 2**True)
# expect: 2 2.5 -1 1 -2 0.5 1 1 2
print(True & False, True | False, True ^ True, True & 3, True << 1)  # expect: False True False 1 2
print(["no", "yes"][True], "ab" * False, sum([True, True]), list(range(True)), int(True), round(True))
# expect: yes  2 [0] 1 1
print(True == 1, isinstance(True, int), type(True), max(True, 1), max(1, True), True.bit_length())
# expect: True True <class 'bool'> True 1 1
print(f"{True} {True:d} {True:>5} {False:.1f}", "%s %d" % (True, True))  # expect: True 1     1 0.0 True 1
