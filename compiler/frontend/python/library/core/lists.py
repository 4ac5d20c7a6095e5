# The class `list`.
from typing import Any

from .generics import GenericAlias
from .holders import plain
from .iteration import _Stepper, backward_step, is_iterable, make_iterator, sequence_step
from .members import is_library_class
from .primitives import ABSENT, built_in, class_of, is_instance, is_int, is_list, is_tuple, iterate, list_append
from .primitives import list_copy, list_resize, next_item
from .protocols import as_index, special
from .ranges import Range, range_length
from .sequences import are_equal_sequences, checked_index, count_of, deciding_pair, has_item, index_of
from .sequences import refuse_to_concatenate, sequence_item, shown_container, shown_items
from .slices import Slice, clamped, slice_parts, slice_range
from .sorting import sorted_list
from .text_arguments import TEXT_END


def listed(iterable: Any) -> list[Any]:
    if is_list(iterable):
        return iterable[:]
    items: list[Any] = []
    extend_list(items, iterable)
    return items


def extend_list(items: list[Any], iterable: Any) -> None:
    end = len(items)
    if is_instance(iterable) and plain(iterable) is items:
        iterable = items
    if is_list(iterable) or is_tuple(iterable):
        count = len(iterable)
        list_resize(items, end + count)
        list_copy(items, end, iterable, 0, count)
    elif class_of(iterable) is Range:
        list_resize(items, end + iterable._size())
        for number in range(iterable._start, iterable._stop, iterable._stride):
            items[end] = number
            end += 1
    else:
        source = iterate(iterable)
        if is_instance(iterable) and not is_library_class(class_of(iterable)):
            ask_for_length(iterable)
        taken = 0
        while (item := next_item(source, taken)) is not ABSENT:
            list_append(items, item)
            taken += 1


def ask_for_length(iterable: object) -> None:
    """CPython does, to make room, and a program can notice."""
    for name in "__len__", "__length_hint__":
        method = special(iterable, name)
        try:
            if method is not ABSENT and as_index(method()) < 0:
                raise ValueError(f"{name}() should return >= 0")
        except TypeError:
            continue
        if method is not ABSENT:
            return


def move_tail(items: list[Any], old_start: int, new_start: int) -> None:
    """Opens or closes a gap."""
    count = len(items) - old_start
    if new_start > old_start:
        list_resize(items, new_start + count)
    list_copy(items, new_start, items, old_start, count)
    if new_start < old_start:
        list_resize(items, new_start + count)


def store_slice(items: list[Any], cut: object, iterable: object) -> None:
    parts = slice_parts(cut)
    if not is_iterable(iterable):
        raise TypeError("can only assign an iterable" if parts[2] == 1 else "must assign iterable to extended slice")
    values = listed(iterable)
    start, stop, step = slice_range(parts, len(items))
    count = range_length(start, stop, step)
    if step == 1:
        if count != len(values):
            move_tail(items, start + count, start + len(values))
        list_copy(items, start, values, 0, len(values))
    elif count == len(values):
        for at in range(count):
            items[start + at * step] = values[at]
    else:
        raise ValueError(f"attempt to assign sequence of size {len(values)} to extended slice of size {count}")


def delete_slice(items: list[Any], cut: object) -> None:
    parts = slice_parts(cut)
    start, stop, step = slice_range(parts, len(items))
    count = range_length(start, stop, step)
    if count == 0:
        return
    if step < 0:
        start += (count - 1) * step
        step = -step
    for gone in range(count - 1 if step > 1 else 0):
        list_copy(items, start + gone * (step - 1), items, start + gone * step + 1, step - 1)
    end = start + (count - 1) * step + 1
    move_tail(items, end, end - count)


def reverse_part(items: list[Any], low: int, high: int) -> None:
    high -= 1
    while low < high:
        items[low], items[high] = items[high], items[low]
        low += 1
        high -= 1


def popped_item(items: list[Any], at: int) -> Any:
    last = len(items) - 1
    if at < 0:
        at += last + 1
    if not 0 <= at <= last:
        raise IndexError("pop from empty list" if last < 0 else "pop index out of range")
    item = items[at]
    if at < last:
        list_copy(items, at, items, at + 1, last - at)
    list_resize(items, last)
    return item


def shown_list(items: list[Any]) -> str:
    return f"[{shown_items(items)}]"


class list_iterator(_Stepper):
    pass


class list_reverseiterator(_Stepper):
    pass


@built_in
class List(list[Any]):
    __hash__ = None

    @classmethod
    def _new(cls, iterable: object = (), /) -> list[Any]:
        return listed(iterable)

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def __init__(self, iterable: object = (), /) -> None:
        list_resize(self, 0)
        extend_list(self, iterable)

    def __repr__(self, /) -> str:
        return shown_container(self, shown_list, "[...]")

    def __len__(self, /) -> int:
        return len(self)

    def __iter__(self, /) -> Any:
        return make_iterator(list_iterator, sequence_step(self))

    def __reversed__(self, /) -> Any:
        return make_iterator(list_reverseiterator, backward_step(self))

    def __contains__(self, value: object, /) -> bool:
        return has_item(self, value)

    def __getitem__(self, index: object, /) -> Any:
        return sequence_item(self, index, "list")

    def __setitem__(self, index: object, value: object, /) -> None:
        if class_of(index) is Slice:
            store_slice(self, index, value)
        else:
            self[checked_index(self, index, "list", "assignment index")] = value

    def __delitem__(self, index: object, /) -> None:
        if class_of(index) is Slice:
            delete_slice(self, index)
        else:
            at = checked_index(self, index, "list", "assignment index")
            move_tail(self, at + 1, at)

    def __eq__(self, other: object, /) -> Any:
        return are_equal_sequences(self, other) if is_list(other := plain(other)) else NotImplemented

    def __lt__(self, other: object, /) -> Any:
        if not is_list(other := plain(other)):
            return NotImplemented
        left, right = deciding_pair(self, other)
        return left < right

    def __le__(self, other: object, /) -> Any:
        if not is_list(other := plain(other)):
            return NotImplemented
        left, right = deciding_pair(self, other)
        return left <= right

    def __gt__(self, other: object, /) -> Any:
        if not is_list(other := plain(other)):
            return NotImplemented
        left, right = deciding_pair(self, other)
        return left > right

    def __ge__(self, other: object, /) -> Any:
        if not is_list(other := plain(other)):
            return NotImplemented
        left, right = deciding_pair(self, other)
        return left >= right

    def __add__(self, other: Any, /) -> Any:
        return self + other if is_list(other := plain(other)) else refuse_to_concatenate("list", other)

    def __mul__(self, other: object, /) -> Any:
        return self * as_index(other)

    def __rmul__(self, other: object, /) -> Any:
        return self * as_index(other)

    def __iadd__(self, other: Any, /) -> Any:
        extend_list(self, other)
        return self

    def __imul__(self, other: object, /) -> Any:
        repeated = self * as_index(other)
        list_resize(self, 0)
        extend_list(self, repeated)
        return self

    def append(self, value: object, /) -> None:
        list_append(self, value)

    def extend(self, iterable: object, /) -> None:
        extend_list(self, iterable)

    def insert(self, index: object, value: object, /) -> None:
        at = index if is_int(index) and 0 <= index <= len(self) else clamped(as_index(index), len(self), 1)
        move_tail(self, at, at + 1)
        self[at] = value

    def pop(self, index: object = ABSENT, /) -> Any:
        if index is not ABSENT or not self:
            return popped_item(self, -1 if index is ABSENT else as_index(index))
        last = len(self) - 1
        item = self[last]
        list_resize(self, last)
        return item

    def remove(self, value: object, /) -> None:
        at = index_of(self, value, 0, TEXT_END)
        if at < 0:
            raise ValueError("list.remove(x): x not in list")
        if at < len(self):
            move_tail(self, at + 1, at)

    def clear(self, /) -> None:
        list_resize(self, 0)

    def copy(self: list[Any], /) -> list[Any]:
        return self[:]

    def count(self, value: object, /) -> int:
        return count_of(self, value)

    def index(self, value: object, start: object = 0, stop: object = TEXT_END, /) -> int:
        at = index_of(self, value, start, stop)
        if at < 0:
            raise ValueError(f"{value!r} is not in list")
        return at

    def reverse(self, /) -> None:
        reverse_part(self, 0, len(self))

    def sort(self, /, *, key: Any = None, reverse: object = False) -> None:
        is_reversed = as_index(reverse) != 0
        # As in CPython, the list looks empty to the keys and the comparisons.
        items = self[:]
        list_resize(self, 0)
        try:
            items = sorted_list(items[:], key, is_reversed)
        finally:
            was_changed = len(self) > 0
            list_resize(self, 0)
            extend_list(self, items)
        if was_changed:
            raise ValueError("list modified during sort")
