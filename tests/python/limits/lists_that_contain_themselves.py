a, b = [], []
a.append(a)
b.append(b)
print(a, a == a)  # expect: [[...]] True
a == b  # expect-error: depth at 5:1
