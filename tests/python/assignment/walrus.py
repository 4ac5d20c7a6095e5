#lang python
if (n := len("hello")) > 3:
    print(n)  # expect: 5
stack = [0, 1, 2]
while top := stack.pop():
    print(top)
    # expect: 2
    # expect: 1
print(top, [y := 2, y**2], (a := (b := 3) + 1), a, b)  # expect: 0 [2, 4] 4 4 3


def first_long(words):
    if any(len(found := word) > 3 for word in words):
        return found


print(first_long(["a", "long", "longer"]))  # expect: long
total = 0
print([total := total + k for k in range(5)], total)  # expect: [0, 1, 3, 6, 10] 10
