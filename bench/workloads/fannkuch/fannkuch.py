def flips(start: list[int], p: list[int], n: int) -> int:
    for i in range(n):
        p[i] = start[i]
    count = 0
    while p[0] > 0:
        low, high = 0, p[0]
        while low < high:
            p[low], p[high] = p[high], p[low]
            low += 1
            high -= 1
        count += 1
    return count


def run(n: int) -> int:
    order, scratch, turns = [0] * n, [0] * n, [0] * n
    for place in range(n):
        order[place] = place
    total, i = 0, 1
    while i < n:
        if turns[i] < i:
            j = 0 if i % 2 == 0 else turns[i]
            order[j], order[i] = order[i], order[j]
            total += flips(order, scratch, n)
            turns[i] += 1
            i = 1
        else:
            turns[i] = 0
            i += 1
    return total


print(run(int(input())))
