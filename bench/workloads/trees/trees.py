from typing import Any


def build(depth: int) -> list[Any]:
    return [None, None] if depth == 0 else [build(depth - 1), build(depth - 1)]


def count(tree: list[Any]) -> int:
    left, right = tree
    return 1 if left is None else 1 + count(left) + count(right)


def run(deepest: int) -> int:
    lasting, total, rounds = build(deepest), 0, 16
    for depth in range(deepest, 3, -2):
        for _ in range(rounds):
            total += count(build(depth))
        rounds *= 4
    return total + count(lasting)


print(run(int(input())))
