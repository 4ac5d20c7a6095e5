from typing import Callable


def map_in_place(f: Callable[[int], int], v: list[int]) -> None:
    for i in range(len(v)):
        v[i] = f(v[i])


def fold(f: Callable[[int, int], int], total: int, v: list[int]) -> int:
    for i in range(len(v)):
        total = f(total, v[i])
    return total


def step(x: int) -> int:
    return (x * 3 + 1) % 1000


def add(total: int, x: int) -> int:
    return total + x


def run(v: list[int], rounds: int) -> int:
    total = 0
    for _ in range(rounds):
        map_in_place(step, v)
        total = fold(add, total, v)
    return total


print(run([1] * 1000, int(input())))
