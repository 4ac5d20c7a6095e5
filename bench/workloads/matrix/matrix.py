def matrix(n: int, step: int) -> list[list[int]]:
    rows = [[0]] * n
    for i in range(n):
        row = [0] * n
        for j in range(n):
            row[j] = (i * step + j) % 10
        rows[i] = row
    return rows


def run(n: int) -> int:
    a, b, c = matrix(n, 3), matrix(n, 7), matrix(n, 0)
    check = 0
    for i in range(n):
        a_row, c_row = a[i], c[i]
        for j in range(n):
            total = 0
            for k in range(n):
                total += a_row[k] * b[k][j]
            c_row[j] = total
        check += c_row[i]
    return check


print(run(int(input())))
