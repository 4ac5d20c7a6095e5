#lang python
def v(x):
    print("eval", x)
    return x


print(v(1) < v(2) < v(3))
# expect: eval 1
# expect: eval 2
# expect: eval 3
# expect: True
print(v(3) < v(2) < v(9))
# expect: eval 3
# expect: eval 2
# expect: False
print(1 < 2 > 0 != 5 == 5, 1 in [1] in [[1]], None is None is not False)  # expect: True True True
print(1 == 1 in [1], (1 == 2) == False, 1 == 2 == False)  # expect: True True False
