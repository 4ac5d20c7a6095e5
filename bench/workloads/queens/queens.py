def safe(columns: list[int], row: int, column: int) -> bool:
    for r in range(row):
        gap = columns[r] - column
        if gap == 0 or gap == row - r or gap == r - row:
            return False
    return True


def place(columns: list[int], n: int, row: int) -> int:
    if row == n:
        return 1
    count = 0
    for column in range(n):
        if safe(columns, row, column):
            columns[row] = column
            count += place(columns, n, row + 1)
    return count


size = int(input())
print(place([0] * size, size, 0))
