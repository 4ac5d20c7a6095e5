from typing import Any, Callable, TypeVar

T = TypeVar("T")
U = TypeVar("U")


def same(x):
    return x


def apply(f: Callable[[T], U], x: T) -> U:
    return f(x)


def swap(pair: tuple[T, U]) -> tuple[U, T]:
    left, right = pair
    return (right, left)


print(apply(lambda n: n > 0, 3), swap((1, False))[0] or swap((1, False))[1] == 1)  # expect: True True
print(same(1) == same(True), same(1) is same(True), same((1,)) == same([1]), same(None))  # expect: True False False None

mixed: list[Any] = [1, True]
numbers = [1, 2]
alias = same(numbers)
alias[-1] = 5
print(mixed[1], numbers[1], alias == numbers, alias is numbers)  # expect: True 5 True True

alias[0] = True
# expect-error: type
