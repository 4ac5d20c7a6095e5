def run(n: int) -> int:
    total = 0
    for i in range(n):
        total = 3 * i + 7 - total
    return total


print(run(int(input())))
