def count_primes(limit: int) -> int:
    prime = [True] * (limit + 1)
    count = 0
    for i in range(2, limit + 1):
        if prime[i]:
            count += 1
            for j in range(i * i, limit + 1, i):
                prime[j] = False
    return count


total = 0
for _ in range(int(input())):
    total += count_primes(100_000)
print(total)
