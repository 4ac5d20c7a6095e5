#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


d = {1: "int", 1.0: "float", True: "bool", "1": "str"}
print(d, {0.0: "a", -0.0: "b", False: "c"}, {True, 1, 1.0}, {1e18: "large"}[10**18])
# expect: {1: 'bool', '1': 'str'} {0.0: 'c'} {True} large
print({None: 1, (): 2, frozenset([1]): 3, range(2): 4, int: 5, len: 6, 0.5: 7}[range(0, 2, 1)])  # expect: 4
show(lambda: {[]: 1})  # expect: TypeError: unhashable type: 'list'
show(lambda: d[{}])  # expect: TypeError: unhashable type: 'dict'
show(lambda: set() in d)  # expect: TypeError: unhashable type: 'set'
show(lambda: {}.get([]))  # expect: TypeError: unhashable type: 'list'
