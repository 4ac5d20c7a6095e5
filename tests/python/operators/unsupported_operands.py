#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


show(lambda: 1 + "a")  # expect: TypeError: unsupported operand type(s) for +: 'int' and 'str'
show(lambda: "a" + 1)  # expect: TypeError: can only concatenate str (not "int") to str
show(lambda: [1] + (2,))  # expect: TypeError: can only concatenate list (not "tuple") to list
show(lambda: (1,) + [2])  # expect: TypeError: can only concatenate tuple (not "list") to tuple
show(lambda: "a" - "b")  # expect: TypeError: unsupported operand type(s) for -: 'str' and 'str'
show(lambda: "a" * "b")  # expect: TypeError: can't multiply sequence by non-int of type 'str'
show(lambda: [1] * 1.5)  # expect: TypeError: can't multiply sequence by non-int of type 'float'
show(lambda: None + 1)  # expect: TypeError: unsupported operand type(s) for +: 'NoneType' and 'int'
show(lambda: "a" / 2)  # expect: TypeError: unsupported operand type(s) for /: 'str' and 'int'
show(lambda: "a" ** 2)  # expect: TypeError: unsupported operand type(s) for ** or pow(): 'str' and 'int'
show(lambda: 1.5 & 1)  # expect: TypeError: unsupported operand type(s) for &: 'float' and 'int'
show(lambda: {} + {})  # expect: TypeError: unsupported operand type(s) for +: 'dict' and 'dict'
show(lambda: -"a")  # expect: TypeError: bad operand type for unary -: 'str'
show(lambda: ~1.5)  # expect: TypeError: bad operand type for unary ~: 'float'
show(lambda: 1 < "a")  # expect: TypeError: '<' not supported between instances of 'int' and 'str'
show(lambda: None >= None)  # expect: TypeError: '>=' not supported between instances of 'NoneType' and 'NoneType'
show(lambda: [1] <= (1,))  # expect: TypeError: '<=' not supported between instances of 'list' and 'tuple'
show(lambda: {} > {})  # expect: TypeError: '>' not supported between instances of 'dict' and 'dict'
x = 1
try:
    x += "a"
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: TypeError: unsupported operand type(s) for +=: 'int' and 'str'
