# Choosing among integers, with each as likely as the next.
from typing import Any, Callable

from ...core.errors import overflow
from ...core.numbers import DOWNWARDS, rounded_float
from ...core.primitives import list_append
from ...core.protocols import as_index
from ...core.routines import bit_length_of
from ._twister import _Twister
from ..bisect import bisect_right as _bisect_right
from ..sys import maxsize as _maxsize

# Integers up to this size can be added and subtracted without a thought of overflow.
_SAFE_MAGNITUDE = 0xFFFFFFFFFFFFFFF

# Where a generator's integers come from. A subclass may give it another `getrandbits`, or only another `random`.
_FROM_TWISTER = 0
_FROM_BITS = 1
_FROM_FLOATS = 2


def _range_argument(value: Any, role: str) -> int:
    try:
        return as_index(value)
    except TypeError:
        whole = int(value)
        if whole != value:
            raise ValueError(f"non-integer {role} for randrange()")
        return whole


def _running_totals(numbers: Any) -> list[Any]:
    totals: list[Any] = []
    for number in numbers:
        list_append(totals, totals[-1] + number if totals else number)
    return totals


def _is_pool_cheaper(size: int, count: int) -> bool:
    """CPython copies the population if a list of it would take less room than a set of the sample's places."""
    room = 1
    while room < 3 * count:
        room *= 4
    return size <= 21 + (room if count > 5 else 0)


class _Chooser(_Twister):
    sample: Callable[..., list[Any]]
    _integer_source = _FROM_TWISTER

    def _below(self, limit: int, /) -> int:
        bits = bit_length_of(limit)
        source = self._integer_source
        if source == _FROM_FLOATS:
            return self._below_from_floats(limit)
        while True:
            drawn = self._word() >> (32 - bits) if bits <= 32 and source == _FROM_TWISTER else self.getrandbits(bits)
            if drawn < limit:
                return drawn

    def _below_from_floats(self, limit: int, /) -> int:
        floats = 1 << 53
        if limit >= floats:
            return rounded_float(self.random() * limit, DOWNWARDS)
        fair_share = (floats - floats % limit) / floats
        while (drawn := self.random()) >= fair_share:
            pass
        return rounded_float(drawn * floats, DOWNWARDS) % limit

    # The count of the choices may not be a fixnum, so it is kept in halves. `last` need not be one of them.
    def _among_many(self, first: int, last: int, stride: int, /) -> int:
        if stride == 1 or stride == -1:
            half, odd = (last >> 1) * stride - (first >> 1) * stride, ((last & 1) - (first & 1)) * stride
            half, odd = (half - 1, 1) if odd < 0 else (half, odd)
        else:
            falls_short = last % stride < first % stride if stride > 0 else last % stride > first % stride
            half, odd = divmod(last // stride - falls_short - first // stride, 2)
        if half < _maxsize >> 1 or (half == _maxsize >> 1 and odd == 0):
            half, odd = divmod(self._below(2 * half + odd + 1), 2)
        else:
            half, odd = self._halves_up_to(half, odd)
        return first + stride * half + stride * half + stride * odd

    def _halves_up_to(self, half: int, odd: int, /) -> tuple[int, int]:
        if self._integer_source != _FROM_TWISTER:
            overflow("the number of choices")
        bits = 64 if half == _maxsize and odd == 1 else 63
        while True:
            low = self._word()
            high = self._word() >> (64 - bits)
            if high >> 31 == 0 and (drawn := (high << 31 | low >> 1, low & 1)) <= (half, odd):
                return drawn

    def _sample_repeated(self, population: Any, count: object, totals: list[Any], size: int, /) -> list[Any]:
        if len(totals) != size:
            raise ValueError("The number of counts does not match the population")
        total = totals.pop()
        if not isinstance(total, int):
            raise TypeError("Counts must be integers")
        if total <= 0:
            raise ValueError("Total of counts must be greater than zero")
        return [population[_bisect_right(totals, place)] for place in self.sample(range(total), k=count)]
