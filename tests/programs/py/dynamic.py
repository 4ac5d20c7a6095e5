#lang pydyn
def ignored(n: NoSuchType) -> bool:
    return n + 1


x = ignored(1)
x = (x, [None, x])
first, (nothing, second) = x
print(first, nothing, second, x[1][-1], arity(ignored))  # expect: 2 None 2 2 1
print(1 if first == 2 else (), x == (2, [None, 2]), x == [2, [None, 2]])  # expect: 1 True False
x[0] += 1
# expect-error: type at 11:1
