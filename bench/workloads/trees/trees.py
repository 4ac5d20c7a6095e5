from typing import Any

Tree = list[Any]


def build(depth: int) -> Tree:
    return [None, None] if depth == 0 else [build(depth - 1), build(depth - 1)]


def count(tree: Tree) -> int:
    left, right = tree
    return 1 if left is None else 1 + count(left) + count(right)


def run(deepest: int) -> int:
    lasting, total, rounds = build(deepest), 0, 16
    for depth in range(deepest, 3, -2):
        total += sum(count(build(depth)) for _ in range(rounds))
        rounds *= 4
    return total + count(lasting)


print(run(int(input())))
