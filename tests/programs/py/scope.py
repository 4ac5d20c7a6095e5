def reads_later_global() -> int:
    return later + 1


later = 1
print(reads_later_global())  # expect: 2
later = 10
print(reads_later_global())  # expect: 11


def own_copy() -> int:
    later = 5
    return later


print(own_copy(), later)  # expect: 5 10


def parity(n: int) -> bool:
    def is_even(k: int) -> bool:
        return k == 0 or is_odd(k - 1)

    def is_odd(k: int) -> bool:
        return k != 0 and is_even(k - 1)

    return is_even(n)


print(parity(10), parity(7))  # expect: True False

# Every closure shares the loop's one variable.
getters = [lambda: 0] * 3
for i in range(3):
    getters[i] = lambda: i
print(getters[0](), getters[2]())  # expect: 2 2


def version() -> int:
    return 1


print(version())  # expect: 1


def version() -> int:
    return 2


print(version())  # expect: 2

# A built-in lasts until it is replaced.
max = max(3, 4)
print(abs(-max))  # expect: 4


def abs(n: int) -> int:
    return 7


print(abs(-1))  # expect: 7
