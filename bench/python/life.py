"""Conway's Life on sets of cells, and the algebra of sets."""
Cell = tuple[int, int]


def neighbours(cell: Cell) -> set[Cell]:
    x, y = cell
    return {(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy}


def next_generation(alive: set[Cell]) -> set[Cell]:
    candidates = set(alive)
    for cell in alive:
        candidates |= neighbours(cell)
    born = set()
    for cell in candidates:
        count = len(neighbours(cell) & alive)
        if count == 3 or (count == 2 and cell in alive):
            born.add(cell)
    return born


def main(generations: int) -> None:
    alive = {(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)}
    seen = set()
    changes = 0
    for _ in range(generations):
        seen.add(frozenset(alive))
        following = next_generation(alive)
        changes += len(following ^ alive) + len(alive - following)
        alive = following
    print(len(alive), len(seen), changes)


main(int(input()))
