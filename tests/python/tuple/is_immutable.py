#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


t = (1, [2])
try:
    t[0] = 5
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: TypeError: 'tuple' object does not support item assignment
try:
    del t[0]
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: TypeError: 'tuple' object doesn't support item deletion
show(lambda: t.append(1))  # expect: AttributeError: 'tuple' object has no attribute 'append'
show(lambda: t[2])  # expect: IndexError: tuple index out of range
show(lambda: t.index(9))  # expect: ValueError: tuple.index(x): x not in tuple
show(lambda: hash(t))  # expect: TypeError: unhashable type: 'list'
t[1].append(3)
print(t, {(1, (2, "a")): "found"}[1.0, (2, "a")])  # expect: (1, [2, 3]) found
