"""Place N queens on an N by N board so that none attacks another. The argument is N."""
import sys


def is_safe(placed, column):
    """`placed` holds the column of the queen in each row so far. May the next row's go in `column`?"""
    row = len(placed)
    return all(c != column and abs(c - column) != row - r for r, c in enumerate(placed))


def solutions(size, placed=()):
    """Yield each way to finish the board. A generator searches only as far as its caller asks."""
    if len(placed) == size:
        yield placed
        return
    for column in range(size):
        if is_safe(placed, column):
            # When this runs out, the loop tries the next column. That is all that backtracking is.
            yield from solutions(size, (*placed, column))


def draw(placed):
    for queen in placed:
        print(*("Q" if column == queen else "." for column in range(len(placed))))


size = int(sys.argv[1]) if len(sys.argv) > 1 else 6
search = solutions(size)
if (first := next(search, None)) is None:
    print("There is no solution.")
else:
    draw(first)
    # The search carries on from where it stopped.
    print("Other solutions:", sum(1 for _ in search))

# args: 6
# expect: . Q . . . .
# expect: . . . Q . .
# expect: . . . . . Q
# expect: Q . . . . .
# expect: . . Q . . .
# expect: . . . . Q .
# expect: Other solutions: 3
