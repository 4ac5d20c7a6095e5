#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from typing import Counter, DefaultDict, Deque, Iterable, List, Pattern, Union
import re

print(Counter("aab"), Deque[int]([1]), DefaultDict(int)["k"], isinstance(re.compile("a"), Pattern))
# expect: Counter({'a': 2, 'b': 1}) deque([1]) 0 True
show(lambda: List())  # expect: TypeError: Type List cannot be instantiated; use list() instead
show(lambda: Union())  # expect: TypeError: Cannot instantiate typing.Union
show(lambda: Iterable())  # expect: TypeError: Can't instantiate abstract class Iterable with abstract method __iter__
