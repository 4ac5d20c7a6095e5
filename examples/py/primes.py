# The sieve of Eratosthenes: how many primes there are up to a limit, and the last of them.
def sieve(limit: int) -> tuple[int, int]:
    is_prime = [True] * (limit + 1)
    count, last = 0, 0
    for n in range(2, limit + 1):
        if is_prime[n]:
            count, last = count + 1, n
            for multiple in range(n * n, limit + 1, n):
                is_prime[multiple] = False
    return (count, last)


count, last = sieve(1000)
print(count, last)  # expect: 168 997
