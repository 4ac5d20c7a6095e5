#lang python
print(*[type(x).__name__ for x in (1, 1.0, True, "", None, [], (), {}, set(), range(0), ..., len, lambda: 0)])
# expect: int float bool str NoneType list tuple dict set range ellipsis builtin_function_or_method function
print(int, type(None), ValueError, object, type(1) is int, type("")(5) + "!", type(None)())
# expect: <class 'int'> <class 'NoneType'> <class 'ValueError'> <class 'object'> True 5! None
print([callable(x) for x in (len, int, lambda: 0, "".join, 1, None, object())])
# expect: [True, True, True, True, False, False, False]
