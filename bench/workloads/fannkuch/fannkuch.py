def flips(start: list[int]) -> int:
    p, count = start[:], 0
    while first := p[0]:
        p[: first + 1] = p[first::-1]
        count += 1
    return count


def run(n: int) -> int:
    order, turns, total, i = list(range(n)), [0] * n, 0, 1
    while i < n:
        if turns[i] < i:
            j = 0 if i % 2 == 0 else turns[i]
            order[j], order[i] = order[i], order[j]
            total += flips(order)
            turns[i] += 1
            i = 1
        else:
            turns[i] = 0
            i += 1
    return total


print(run(int(input())))
