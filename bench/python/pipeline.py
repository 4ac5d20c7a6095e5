"""A stream of readings that passes through generators and `itertools`."""
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain, count, islice, takewhile


def readings(seed: int) -> Iterator[int]:
    while True:
        seed = seed * 48271 % 2147483647
        yield seed % 1000


def batches(items: Iterable[int], size: int) -> Iterator[list[int]]:
    batch = []
    for item in items:
        batch.append(item)
        if len(batch) == size:
            yield batch
            batch = []


def without_repeats(items: Iterable[int]) -> Iterator[int]:
    previous = None
    for item in items:
        if item != previous:
            yield item
        previous = item


def leaves(low: int, high: int) -> Iterator[int]:
    if high - low == 1:
        yield low
    else:
        yield from leaves(low, (low + high) // 2)
        yield from leaves((low + high) // 2, high)


def main(size: int) -> None:
    plausible = (reading for reading in islice(readings(1), size) if 50 < reading < 950)
    peaks = (max(batch) - min(batch) for batch in batches(without_repeats(map(lambda x: x // 10, plausible)), 4))
    numbered = enumerate(accumulate(chain(peaks, leaves(0, size // 16))))
    total = sum(at % 7 * (running % 13) for at, running in numbered)
    squares = takewhile(lambda square: square < size * size // 16, (n * n for n in count()))
    pairs = zip(filter(lambda square: square % 3, squares), readings(2))
    source = readings(3)
    print(total, any(a == b for a, b in pairs), sum(next(source) for _ in range(size // 4)))


main(int(input()))
