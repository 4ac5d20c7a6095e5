#lang python
x = 7
x += 3
x -= 1
x *= 4
print(x)  # expect: 36
x //= 5
x **= 2
x %= 10
print(x)  # expect: 9
x <<= 3
x >>= 1
x |= 3
x &= 29
x ^= 3
print(x)  # expect: 6
x /= 2
print(x)  # expect: 3.0
text = alias = "a"
text += "b"
items = same = [1]
items += (2,)
items *= 2
print(text, alias, same)  # expect: ab a [1, 2, 1, 2]
