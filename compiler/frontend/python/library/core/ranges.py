# The class `range`. A `for` straight over a call of it just counts, and makes none.
from typing import Any

from .iteration import _Stepper, counting_step, make_iterator
from .numbers import is_integral
from .primitives import ABSENT, built_in, class_of, hash_of, new_instance
from .protocols import as_index, can_index, type_name
from .sequences import checked_index, count_of, has_item
from .slices import Slice, slice_parts, slice_range


def range_step(step: object) -> int:
    size = as_index(step)
    if size == 0:
        raise ValueError("range() arg 3 must not be zero")
    return size


def range_length(start: int, stop: int, step: int) -> int:
    if start >= stop if step > 0 else start <= stop:
        return 0
    if (start < 0) == (stop < 0):
        return -((start - stop) // step)
    # The distance may be too large for a fixnum, though the length is not.
    is_beyond = stop % step > start % step if step > 0 else stop % step < start % step
    return stop // step - start // step + is_beyond


class range_iterator(_Stepper):
    pass


@built_in
class Range:
    _is_final = True
    _is_sequence = True
    _start: int
    _stop: int
    _stride: int

    @classmethod
    def _new(cls, first: object = ABSENT, stop: object = ABSENT, step: object = 1, /) -> Any:
        if first is ABSENT:
            raise TypeError("range expected at least 1 argument, got 0")
        made = new_instance(cls)
        made._start = 0 if stop is ABSENT else as_index(first)
        made._stop = as_index(first if stop is ABSENT else stop)
        made._stride = range_step(step)
        return made

    def _size(self, /) -> int:
        return range_length(self._start, self._stop, self._stride)

    # The same for all ranges with the same items.
    def _key(self, /) -> tuple[int, int, int]:
        size = self._size()
        return size, self._start if size > 0 else 0, self._stride if size > 1 else 0

    def __repr__(self, /) -> str:
        return f"range({self._start}, {self._stop}{'' if self._stride == 1 else f', {self._stride}'})"

    def __len__(self, /) -> int:
        return self._size()

    def __bool__(self, /) -> bool:
        return self._start < self._stop if self._stride > 0 else self._start > self._stop

    def __iter__(self, /) -> Any:
        return make_iterator(range_iterator, counting_step(self._start, self._stride, self._size()))

    def _source(self, /) -> Any:
        return counting_step(self._start, self._stride, self._size())

    def __reversed__(self, /) -> Any:
        size = self._size()
        last = self._start + (size - 1) * self._stride
        return make_iterator(range_iterator, counting_step(last, -self._stride, size))

    def __contains__(self, value: Any, /) -> bool:
        if not is_integral(value):
            return has_item(self, value)
        is_within = self._start <= value < self._stop if self._stride > 0 else self._stop < value <= self._start
        return is_within and value % self._stride == self._start % self._stride

    def __getitem__(self, index: Any, /) -> Any:
        if class_of(index) is Slice:
            start, stop, step = slice_range(slice_parts(index), self._size())
            return range(self._start + start * self._stride, self._start + stop * self._stride, step * self._stride)
        if not can_index(index):
            raise TypeError(f"range indices must be integers or slices, not {type_name(index)}")
        return self._start + checked_index(self, index, "range object", "index") * self._stride

    def __eq__(self, other: Any, /) -> Any:
        return self._key() == other._key() if class_of(other) is Range else NotImplemented

    def __hash__(self, /) -> int:
        return hash_of(self._key())

    def count(self, value: object, /) -> int:
        return +(value in self) if is_integral(value) else count_of(self, value)

    def index(self, value: Any, /) -> int:
        if not is_integral(value):
            at = next((place for place, each in enumerate(self) if each == value), -1)
            if at < 0:
                raise ValueError("sequence.index(x): x not in sequence")
            return at
        if value not in self:
            raise ValueError(f"{value} is not in range")
        return (value - self._start) // self._stride

    @property
    def start(self, /) -> int:
        return self._start

    @property
    def stop(self, /) -> int:
        return self._stop

    @property
    def step(self, /) -> int:
        return self._stride
