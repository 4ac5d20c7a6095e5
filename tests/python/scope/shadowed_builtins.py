#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def size(x):
    return len(x)


print(size("abc"))  # expect: 3
len = lambda x: "mine"
print(size("abc"), sorted("ba"), list("ab"))  # expect: mine ['a', 'b'] ['a', 'b']
del len
print(size("abc"))  # expect: 3


def loop(range):
    return [i for i in range(3)]


print(loop(lambda n: "xy"), loop(range))  # expect: ['x', 'y'] [0, 1, 2]
sum = sum([1, 2])
show(lambda: sum([3]))  # expect: TypeError: 'int' object is not callable


def isinstance(a, b):
    return "shadowed"


print(isinstance(1, int))  # expect: shadowed
