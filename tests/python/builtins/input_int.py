#lang python
# input: 20
# input: -3
print(input_int() - input_int())  # expect: 23
