#lang python
# input: 1 2
# input: 3
from sys import stdin

print(repr(stdin.read(2)), repr(stdin.read()))  # expect: '1 ' '2\n3\n'
