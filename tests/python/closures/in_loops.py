#lang python
def build():
    late, early = [], []
    for i in range(3):
        square = i * i
        late.append(lambda: (i, square))
        early.append(lambda i=i: i)
    return [f() for f in late], [f() for f in early]


print(build())  # expect: ([(2, 4), (2, 4), (2, 4)], [0, 1, 2])
at_top = []
for k in range(3):
    at_top.append(lambda: k)
k = "changed"
print([f() for f in at_top])  # expect: ['changed', 'changed', 'changed']
