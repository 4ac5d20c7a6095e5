#lang python
# input: one
# input: two
# input: three
# input: four
# input: five
import sys

print(repr(sys.stdin.readline()), input())  # expect: 'one\n' two
for line in sys.stdin:
    print(repr(line))  # expect: 'three\n'
    break
print(sys.stdin.readlines(), repr(sys.stdin.readline()), repr(sys.stdin.read()))  # expect: ['four\n', 'five\n'] '' ''
