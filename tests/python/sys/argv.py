#lang python
# args: first 2 é
import sys

print(sys.argv[1:], len(sys.argv), type(sys.argv[0]).__name__)  # expect: ['first', '2', 'é'] 4 str
print(sys.argv.pop(), sys.argv[1:])  # expect: é ['first', '2']
