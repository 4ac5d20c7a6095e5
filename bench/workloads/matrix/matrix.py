def matrix(n: int, step: int) -> list[list[int]]:
    return [[(i * step + j) % 10 for j in range(n)] for i in range(n)]


def run(n: int) -> int:
    a, b, c = matrix(n, 3), matrix(n, 7), matrix(n, 0)
    for a_row, c_row in zip(a, c):
        for j in range(n):
            total = 0
            for k in range(n):
                total += a_row[k] * b[k][j]
            c_row[j] = total
    return sum(c[i][i] for i in range(n))


print(run(int(input())))
