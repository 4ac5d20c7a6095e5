# An instruction sorts plain keys. For others there is a stable merge sort of natural runs. Up to 63 items it makes the
# same comparisons as CPython's, in the same order.
# `keys` are what is compared. `values` move with them, or are None if the keys are the values.
from typing import Any

from .lists import listed, reverse_part
from .members import is_library_class
from .numbers import check_c_int
from .primitives import class_of, is_bool, is_instance, list_append, list_copy, quick_method, sort_by
from .protocols import as_index

SHORTEST_MERGED = 64


def sorted(iterable: object, /, *, key: Any = None, reverse: object = False) -> list[Any]:
    return sorted_as_asked(listed(iterable), key, reverse)


def sorted_as_asked(items: list[Any], key: Any, reverse: object) -> list[Any]:
    return sorted_list(items, key, reverse if is_bool(reverse) else check_c_int(as_index(reverse)) != 0)


def keys_of(items: list[Any], key: Any) -> list[Any]:
    # As an `itemgetter` has. A program's own class might replace it half way.
    if is_instance(key) and is_library_class(class_of(key)) and (call := quick_method(key, "__call__")):
        return [call(key, item) for item in items]
    return [key(item) for item in items]


def sorted_list(items: list[Any], key: Any, is_reversed: bool) -> list[Any]:
    """It may spoil `items`."""
    keys = items if key is None else keys_of(items, key)
    # Reversing before and after keeps equal items in their order.
    if is_reversed:
        items = items[::-1]
        keys = items if key is None else keys[::-1]
    ordered = sort_by(items, keys)
    if ordered is None:
        sort_runs(keys, None if key is None else items)
        ordered = items
    return ordered[::-1] if is_reversed else ordered


def reverse_run(keys: list[Any], values: list[Any] | None, low: int, high: int) -> None:
    reverse_part(keys, low, high)
    if values is not None:
        reverse_part(values, low, high)


def sort_runs(keys: list[Any], values: list[Any] | None) -> None:
    size = len(keys)
    shortest = size
    while shortest >= SHORTEST_MERGED:
        shortest = (shortest + 1) // 2
    bounds = [0]
    while bounds[-1] < size:
        low = bounds[-1]
        high = end_of_run(keys, values, low)
        while high < size and high < low + shortest:
            insert_in_run(keys, values, low, high)
            high += 1
        list_append(bounds, high)
    while len(bounds) > 2:
        for at in range(2, len(bounds), 2):
            merge_runs(keys, values, bounds[at - 2], bounds[at - 1], bounds[at])
        bounds = bounds[::2] + bounds[len(bounds) - 1 + len(bounds) % 2 :]


def end_of_run(keys: list[Any], values: list[Any] | None, low: int) -> int:
    """A run that strictly descends is turned round."""
    high = low + 2
    if high > len(keys):
        return low + 1
    if keys[low + 1] < keys[low]:
        while high < len(keys) and keys[high] < keys[high - 1]:
            high += 1
        reverse_run(keys, values, low, high)
    else:
        while high < len(keys) and not keys[high] < keys[high - 1]:
            high += 1
    return high


def insert_in_run(keys: list[Any], values: list[Any] | None, low: int, end: int) -> None:
    key = keys[end]
    high = end
    while low < high:
        middle = (low + high) >> 1
        if key < keys[middle]:
            high = middle
        else:
            low = middle + 1
    list_copy(keys, low + 1, keys, low, end - low)
    keys[low] = key
    if values is not None:
        value = values[end]
        list_copy(values, low + 1, values, low, end - low)
        values[low] = value


def merge_runs(keys: list[Any], values: list[Any] | None, low: int, middle: int, high: int) -> None:
    if not keys[middle] < keys[middle - 1]:
        return
    left_keys = keys[low:middle]
    left_values = left_keys if values is None else values[low:middle]
    left = 0
    right = middle
    while low < right < high:
        if keys[right] < left_keys[left]:
            keys[low] = keys[right]
            if values is not None:
                values[low] = values[right]
            right += 1
        else:
            keys[low] = left_keys[left]
            if values is not None:
                values[low] = left_values[left]
            left += 1
        low += 1
    list_copy(keys, low, left_keys, left, right - low)
    if values is not None:
        list_copy(values, low, left_values, left, right - low)
