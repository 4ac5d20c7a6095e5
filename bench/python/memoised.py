"""Memoised recursion, with `functools` and with a dictionary."""
from functools import cache, lru_cache


def edit_distance(first: str, second: str) -> int:
    @cache
    def distance(i: int, j: int) -> int:
        if i == 0 or j == 0:
            return i + j
        changed = first[i - 1] != second[j - 1]
        return min(distance(i - 1, j) + 1, distance(i, j - 1) + 1, distance(i - 1, j - 1) + changed)

    return distance(len(first), len(second))


@lru_cache(maxsize=4096)
def partitions(total: int, largest: int) -> int:
    if total == 0:
        return 1
    return sum(partitions(total - part, part) for part in range(1, min(total, largest) + 1))


def collatz_steps(number: int, known: dict[int, int]) -> int:
    if number not in known:
        known[number] = 1 + collatz_steps(number // 2 if number % 2 == 0 else 3 * number + 1, known)
    return known[number]


def main(rounds: int) -> None:
    edits = sum(edit_distance("intention" * 6 + str(turn), "execution" * 7) for turn in range(rounds))
    ways = 0
    for _ in range(rounds // 10 + 1):
        partitions.cache_clear()
        ways += partitions(80, 80)
    known = {1: 0}
    print(edits, ways, max(range(1, 2000 * rounds), key=lambda number: collatz_steps(number, known)))


main(int(input()))
