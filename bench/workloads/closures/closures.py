from collections.abc import Callable


def adder(k: int) -> Callable[[int], int]:
    return lambda x: x + k


def compose(f: Callable[[int], int], g: Callable[[int], int]) -> Callable[[int], int]:
    return lambda x: f(g(x))


def repeatedly(f: Callable[[int], int], times: int, x: int) -> int:
    for _ in range(times):
        x = f(x)
    return x


def run(n: int) -> int:
    calls, total = [0], 0

    def counted(x: int) -> int:
        calls[0] += 1
        return x % 1000003

    for i in range(n):
        total = repeatedly(compose(counted, adder(i)), 4, total)
    return total + calls[0]


print(run(int(input())))
