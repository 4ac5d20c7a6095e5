# What texts, tuples and lists have in common.
from typing import Any, Callable, NoReturn, cast

from .holders import plain
from .members import inherits
from .primitives import class_of, identity, is_list, is_text, is_tuple, item_index, join_texts, same, table_find
from .primitives import table_remove
from .protocols import as_index, can_index, come_back, go_deeper, type_name
from .slices import Slice, slice_parts
from .text_arguments import TEXT_END
from .tuples import Tuple

# The identities of the containers whose `repr` is being made.
being_shown: dict[int, None] = {}


def is_built_in_sequence(value: object) -> bool:
    return is_text(plain(value)) or is_list(plain(value)) or inherits(class_of(value), Tuple)


def refuse_to_concatenate(noun: str, other: object) -> NoReturn:
    raise TypeError(f'can only concatenate {noun} (not "{type_name(other)}") to {noun}')


def checked_index(items: Any, index: object, noun: str, action: str) -> int:
    if not can_index(index):
        if noun == "string":
            raise TypeError(f"string indices must be integers, not '{type_name(index)}'")
        raise TypeError(f"{noun} indices must be integers or slices, not {type_name(index)}")
    place = as_index(index)
    if place < 0:
        place += len(items)
    if not 0 <= place < len(items):
        raise IndexError(f"{noun} {action} out of range")
    return place


def sequence_item(items: Any, index: Any, noun: str) -> Any:
    if class_of(index) is not Slice:
        return items[checked_index(items, index, noun, "index")]
    start, stop, step = slice_parts(index)
    return items[start:stop:step]


def has_item(iterable: Any, value: object) -> bool:
    for item in iterable:
        if item is value or item == value:
            return True
    return False


def count_of(iterable: Any, value: object) -> int:
    count = 0
    if is_list(iterable) or is_tuple(iterable):
        at = -1
        while (at := next_equal(iterable, value, at + 1, TEXT_END)) >= 0:
            count += 1
        return count
    for item in iterable:
        if item is value or item == value:
            count += 1
    return count


def search_bound(items: Any, bound: object) -> int:
    if not can_index(bound):
        raise TypeError("slice indices must be integers or have an __index__ method")
    place = as_index(bound)
    return place if place >= 0 else place + len(items) if place > -len(items) else 0


def index_of(items: Any, value: object, start: object, stop: object) -> int:
    first = start if same(start, 0) else search_bound(items, start)
    return next_equal(items, value, first, stop if same(stop, TEXT_END) else search_bound(items, stop))


def next_equal(items: Any, value: object, at: Any, end: Any) -> int:
    """In a tuple or a list; or -1. A comparison may change the list."""
    while at < len(items) and 0 <= (at := item_index(items, value, at)) < end:
        item = items[at]
        if item is value or item == value:
            return cast(int, at)
        at += 1
    return -1


def first_difference(left: Any, right: Any) -> int:
    """Or the length of the shorter."""
    at = 0
    go_deeper()
    try:
        while at < len(left) and at < len(right) and (left[at] is right[at] or left[at] == right[at]):
            at += 1
    finally:
        come_back()
    return at


def are_equal_sequences(left: Any, right: Any) -> bool:
    return len(left) == len(right) and first_difference(left, right) == len(left) == len(right)


def deciding_pair(left: Any, right: Any) -> tuple[Any, Any]:
    """Two values that are in the same order as the sequences are."""
    at = first_difference(left, right)
    return (left[at], right[at]) if at < len(left) and at < len(right) else (len(left), len(right))


def shown_items(items: Any) -> str:
    return cast(str, join_texts(", ", [repr(item) for item in items]))


def shown_container(container: object, show: Callable[[Any], str], again: str) -> str:
    """`again` stands for the container within itself."""
    key = identity(container)
    if key in being_shown:
        return again
    being_shown[key] = None
    try:
        return show(container)
    finally:
        table_remove(being_shown, table_find(being_shown, key))
