#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


a = [1]
b = a
print(a is b, a is [1], a == [1], a is not b, None is None)  # expect: True False True False True
print(1 in a, 2 not in a, "b" in "abc", "k" in {"k": 1}, 3 in range(5), 2 in (x for x in (1, 2)))
# expect: True True True True True True
print(None == 0, "1" == 1, [] == (), None != None, len == len)  # expect: False False False False True
show(lambda: 1 in 5)  # expect: TypeError: argument of type 'int' is not iterable
show(lambda: 1 in "abc")  # expect: TypeError: 'in <string>' requires string as left operand, not int
