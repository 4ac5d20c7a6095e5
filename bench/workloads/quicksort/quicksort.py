def sort(v: list[int], low: int, high: int) -> None:
    if low >= high:
        return
    pivot, i, j = v[(low + high) // 2], low, high
    while i <= j:
        while v[i] < pivot:
            i += 1
        while v[j] > pivot:
            j -= 1
        if i <= j:
            v[i], v[j] = v[j], v[i]
            i += 1
            j -= 1
    sort(v, low, j)
    sort(v, i, high)


def run(n: int) -> int:
    seed, check = 1, 0
    v = [0] * n
    for i in range(n):
        seed = seed * 16807 % 2147483647
        v[i] = seed
    sort(v, 0, n - 1)
    for i in range(n):
        check = (check * 31 + v[i]) % 1000000007
    return check


print(run(int(input())))
