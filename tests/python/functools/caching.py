#lang python
from functools import cache, cached_property, lru_cache


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


@cache
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


print(fibonacci(80), fibonacci.cache_info(), fibonacci.__name__, fibonacci.cache_parameters())
# expect: 23416728348467685 CacheInfo(hits=78, misses=81, maxsize=None, currsize=81) fibonacci {'maxsize': None, 'typed': False}
attempt(lambda: fibonacci([]))  # expect: TypeError unhashable type: 'list'
fibonacci.cache_clear()
print(fibonacci.cache_info().currsize)  # expect: 0

computed = []
remember = lru_cache(maxsize=2)(computed.append)
for letter in "abacab":
    remember(letter)
print(computed, remember.cache_info())
# expect: ['a', 'b', 'c', 'b'] CacheInfo(hits=2, misses=4, maxsize=2, currsize=2)

for typed in False, True:
    pair = lru_cache(typed=typed)(lambda a, b: (a, b))
    print(pair(1, 2), pair(1.0, 2), pair(1.0, b=2))
# expect: (1, 2) (1, 2) (1.0, 2)
# expect: (1, 2) (1.0, 2) (1.0, 2)
attempt(lambda: lru_cache("all"))  # expect: TypeError Expected first argument to be an integer, a callable, or None


class Circle:
    @lru_cache
    def scaled(self, factor):
        return self.area * factor

    @cached_property
    def area(self):
        print("computing")
        return 3


circle = Circle()
print(circle.scaled(2), circle.scaled(2), circle.area, Circle.scaled.cache_info())
# expect: computing
# expect: 6 6 3 CacheInfo(hits=1, misses=1, maxsize=128, currsize=1)
del circle.area
print(circle.area)
# expect: computing
# expect: 3


class Dot:
    __slots__ = ()
    area = cached_property(id)


attempt(lambda: Dot().area)  # expect: TypeError No '__dict__' attribute on 'Dot' instance to cache 'area' property.
