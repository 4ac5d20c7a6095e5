#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class ReturnsList:
    def __iter__(self):
        return [1]


show(lambda: iter(5))  # expect: TypeError: 'int' object is not iterable
show(lambda: [x for x in None])  # expect: TypeError: 'NoneType' object is not iterable
show(lambda: list(len))  # expect: TypeError: 'builtin_function_or_method' object is not iterable
show(lambda: next([1]))  # expect: TypeError: 'list' object is not an iterator
show(lambda: iter(ReturnsList()))  # expect: TypeError: iter() returned non-iterator of type 'list'
show(lambda: reversed({1}))  # expect: TypeError: 'set' object is not reversible
show(lambda: len(iter([])))  # expect: TypeError: object of type 'list_iterator' has no len()
