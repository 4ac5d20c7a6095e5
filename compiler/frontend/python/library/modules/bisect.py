# The module `bisect`.
from typing import Any

from ..core.primitives import ABSENT, is_dict, is_list
from ..core.protocols import as_index, can_index, special, type_name


def _checked_end(items: Any, low: int, hi: object) -> int:
    if hi is not None and not can_index(hi):
        raise TypeError(f"argument should be integer or None, not '{type_name(hi)}'")
    end = -1 if hi is None else as_index(hi)
    if low < 0:
        raise ValueError("lo must be non-negative")
    if is_dict(items) and (end == -1 or low < end):
        raise TypeError("dict is not a sequence")
    if end == -1:
        end = len(items)
    if low < end and not is_list(items) and special(items, "__getitem__") is ABSENT:
        raise TypeError(f"'{type_name(items)}' object does not support indexing")
    return end


def bisect_left(a: Any, x: Any, lo: object = 0, hi: object = None, *, key: Any = None) -> int:
    low = as_index(lo)
    high = len(a) if hi is None and low >= 0 and is_list(a) else _checked_end(a, low, hi)
    while low < high:
        middle = low + ((high - low) >> 1)
        if (a[middle] if key is None else key(a[middle])) < x:
            low = middle + 1
        else:
            high = middle
    return low


def bisect_right(a: Any, x: Any, lo: object = 0, hi: object = None, *, key: Any = None) -> int:
    low = as_index(lo)
    high = len(a) if hi is None and low >= 0 and is_list(a) else _checked_end(a, low, hi)
    while low < high:
        middle = low + ((high - low) >> 1)
        if x < (a[middle] if key is None else key(a[middle])):
            high = middle
        else:
            low = middle + 1
    return low


def insort_left(a: Any, x: object, lo: object = 0, hi: object = None, *, key: Any = None) -> None:
    low = as_index(lo)
    at = bisect_left(a, x if key is None else key(x), low, hi, key=key)
    a.insert(at, x)


def insort_right(a: Any, x: object, lo: object = 0, hi: object = None, *, key: Any = None) -> None:
    low = as_index(lo)
    at = bisect_right(a, x if key is None else key(x), low, hi, key=key)
    a.insert(at, x)


bisect = bisect_right
insort = insort_right
