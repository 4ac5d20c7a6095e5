"""Dynamic programming and matrices, on lists of lists."""


def knapsack(weights: list[int], values: list[int], room: int) -> int:
    best = [0] * (room + 1)
    for weight, value in zip(weights, values):
        for left in range(room, weight - 1, -1):
            best[left] = max(best[left], best[left - weight] + value)
    return best[-1]


def common_length(first: str, second: str) -> int:
    table = [[0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for i, one in enumerate(first, 1):
        for j, other in enumerate(second, 1):
            table[i][j] = table[i - 1][j - 1] + 1 if one == other else max(table[i - 1][j], table[i][j - 1])
    return table[-1][-1]


def product(left: list[list[int]], right: list[list[int]]) -> list[list[int]]:
    columns = list(zip(*right))
    return [[sum(a * b for a, b in zip(row, column)) for column in columns] for row in left]


def main(size: int) -> None:
    packed = knapsack([1 + at * 7 % 31 for at in range(size)], [at * 13 % 101 for at in range(size)], 1000)
    common = common_length("".join("acgt"[at * at % 7 % 4] for at in range(size)), "gattaca" * 150)
    square = [[(i * j + i) % 10 for j in range(size // 10)] for i in range(size // 10)]
    print(packed, common, sum(sum(row) for row in product(square, square)))


main(int(input()))
