# A generic function, and lambdas that take their types from where they stand.
from typing import Callable, TypeVar

T = TypeVar("T")


def twice(f: Callable[[T], T]) -> Callable[[T], T]:
    return lambda x: f(f(x))


double: Callable[[int], int] = lambda n: 2 * n
flip: Callable[[bool], bool] = lambda b: not b
print(twice(twice(double))(1))  # expect: 16
print(twice(flip)(True))  # expect: True
