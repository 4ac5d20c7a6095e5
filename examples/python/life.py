"""Conway's Game of Life on an endless board. Only the living cells are kept, as a set of (row, column) pairs."""

GLIDER = """
.O.
..O
OOO
"""


def read_cells(picture):
    return {(r, c) for r, line in enumerate(picture.split()) for c, mark in enumerate(line) if mark == "O"}


def neighbours(cell):
    r, c = cell
    return {(r + dr, c + dc) for dr in (-1, 0, 1) for dc in (-1, 0, 1) if dr or dc}


def step(living):
    """A cell lives if it has three living neighbours, or has two and is alive already."""
    candidates = living.union(*map(neighbours, living))
    counts = {cell: len(neighbours(cell) & living) for cell in candidates}
    return {cell for cell, count in counts.items() if count == 3 or count == 2 and cell in living}


def draw(living, size=5):
    return ["".join("O" if (r, c) in living else "." for c in range(size)) for r in range(size)]


history = [read_cells(GLIDER)]
for _ in range(4):
    history.append(step(history[-1]))

# `zip` takes one line from each picture, so that they stand side by side.
for lines in zip(*map(draw, history)):
    print(*lines, sep="   ")

if history[-1] == {(r + 1, c + 1) for r, c in history[0]}:
    print("After four steps the glider has moved one square down and one to the right.")

# expect: .O...   .....   .....   .....   .....
# expect: ..O..   O.O..   ..O..   .O...   ..O..
# expect: OOO..   .OO..   O.O..   ..OO.   ...O.
# expect: .....   .O...   .OO..   .OO..   .OOO.
# expect: .....   .....   .....   .....   .....
# expect: After four steps the glider has moved one square down and one to the right.
