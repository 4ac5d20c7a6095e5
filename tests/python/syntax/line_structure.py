#lang python
a = 1; b = 2;
print(a, b)  # expect: 1 2
total = 1 + \
    2 + \
        3
print(total)  # expect: 6
items = [
    1,  # A comment inside brackets.

  2,
]
print(items)  # expect: [1, 2]
if a: print("one"); print("line")
# expect: one
# expect: line
else: print("never")
while b: b -= 1
def f(): return 5
class C: x = 1; y = 2
if a:
  if total:
          print(b, f(), C.y)  # expect: 0 5 2
      # A comment's indentation means nothing.
  print("back")  # expect: back
