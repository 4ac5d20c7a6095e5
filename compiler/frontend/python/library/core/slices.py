# The class `slice`.
from typing import Any

from .primitives import ABSENT, built_in, class_of, new_instance
from .protocols import as_index, can_index
from .sequences import shown_items


def make_slice(start: object, stop: object, step: object) -> Any:
    made = new_instance(Slice)
    made._parts = start, stop, step
    return made


def slice_bound(value: object, default: Any) -> Any:
    if value is None:
        return default
    if not can_index(value):
        raise TypeError("slice indices must be integers or None or have an __index__ method")
    return as_index(value)


def slice_parts(cut: Any) -> tuple[int | None, int | None, int]:
    start, stop, step = cut._parts
    step = slice_bound(step, 1)
    if step == 0:
        raise ValueError("slice step cannot be zero")
    return slice_bound(start, None), slice_bound(stop, None), step


def clamped(bound: int, size: int, step: int) -> int:
    lowest = -1 if step < 0 else 0
    if bound < 0:
        return bound + size if bound + size > lowest else lowest
    return bound if bound < size + lowest else size + lowest


def slice_range(parts: tuple[int | None, int | None, int], size: int) -> tuple[int, int, int]:
    start, stop, step = parts
    first = (size - 1 if step < 0 else 0) if start is None else clamped(start, size, step)
    return first, (-1 if step < 0 else size) if stop is None else clamped(stop, size, step), step


@built_in
class Slice:
    _is_final = True
    _parts: tuple[Any, Any, Any]
    __hash__: Any = None

    @classmethod
    def _new(cls, first: object, stop: object = ABSENT, step: object = None, /) -> Any:
        return make_slice(None, first, None) if stop is ABSENT else make_slice(first, stop, step)

    def __repr__(self, /) -> str:
        return f"slice({shown_items(self._parts)})"

    def __eq__(self, other: Any, /) -> Any:
        return self._parts == other._parts if class_of(other) is Slice else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return self._parts < other._parts if class_of(other) is Slice else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return self._parts <= other._parts if class_of(other) is Slice else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return self._parts > other._parts if class_of(other) is Slice else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return self._parts >= other._parts if class_of(other) is Slice else NotImplemented

    def indices(self, length: object, /) -> tuple[int, int, int]:
        size = as_index(length)
        if size < 0:
            raise ValueError("length should not be negative")
        return slice_range(slice_parts(self), size)

    @property
    def start(self, /) -> Any:
        return self._parts[0]

    @property
    def stop(self, /) -> Any:
        return self._parts[1]

    @property
    def step(self, /) -> Any:
        return self._parts[2]
