#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


try:
    object().x = 1
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: AttributeError: 'object' object has no attribute 'x'
try:
    [].x = 1
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: AttributeError: 'list' object has no attribute 'x'
try:
    "a".x = 1
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: AttributeError: 'str' object has no attribute 'x'
try:
    None.x = 1
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: AttributeError: 'NoneType' object has no attribute 'x'
try:
    [].append = 1
except Exception as error:
    print(type(error).__name__)  # expect: AttributeError
try:
    int.x = 1
except Exception as error:
    print(type(error).__name__)  # expect: TypeError
show(lambda: (5).missing)  # expect: AttributeError: 'int' object has no attribute 'missing'
show(lambda: None.missing)  # expect: AttributeError: 'NoneType' object has no attribute 'missing'
show(lambda: {}.append)  # expect: AttributeError: 'dict' object has no attribute 'append'
show(lambda: str.missing)  # expect: AttributeError: type object 'str' has no attribute 'missing'
