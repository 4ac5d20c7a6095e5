"""Breadth-first search of a grid, with a deque."""
from collections import deque

Cell = tuple[int, int]


def make_grid(side: int) -> list[str]:
    return ["".join("#" if (x * x * 7 + y * 13 + x * y) % 11 < 2 else "." for x in range(side)) for y in range(side)]


def longest_path(grid: list[str], start: Cell) -> list[Cell]:
    came_from: dict[Cell, Cell] = {start: start}
    queue = deque([start])
    while queue:
        x, y = cell = queue.popleft()
        for dx, dy in ((0, 1), (1, 0), (0, -1), (-1, 0)):
            nx, ny = x + dx, y + dy
            if 0 <= ny < len(grid) and 0 <= nx < len(grid[ny]) and grid[ny][nx] != "#" and (nx, ny) not in came_from:
                came_from[nx, ny] = cell
                queue.append((nx, ny))
    path = [cell]
    while path[-1] != start:
        path.append(came_from[path[-1]])
    return path[::-1]


side = int(input())
grid = make_grid(side)
print([len(longest_path(grid, (at, side // 2))) for at in range(0, side, max(1, side // 10))])
