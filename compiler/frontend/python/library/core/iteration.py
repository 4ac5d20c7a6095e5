# Going through a value's items. `take_step` gives a step's next item, or at the end ABSENT. A step is a function
# that does so, a table's cursor or a walk.
from dataclasses import dataclass
from typing import Any

from .functions import refuse_to_create
from .lists import listed, move_tail
from .primitives import ABSENT, class_data, class_of, is_dict, is_instance, is_list, is_text, is_tuple, iterate
from .primitives import list_append, new_instance, quick_method, take_step, to_tuple, unpack
from .protocols import special, type_name
from .set_algebra import is_any_set
from .tables import KEYS, dict_cursor, set_cursor

NO_LIMIT = 0x3FFFFFFFFFFFFFFF


# docs/objects.md gives the meaning of each field.
@dataclass
class Walk:
    walk_items: object
    walk_place: int
    walk_stride: int
    walk_left: int


# An iterator of the library's own.
class _Stepper:
    __lacks__ = "__length_hint__ __setstate__"
    _step: object

    @classmethod
    def _new(cls, /, *args: object) -> Any:
        refuse_to_create(cls)

    def __iter__(self, /) -> Any:
        return self

    def _source(self, /) -> Any:
        return self._step

    def __next__(self, /) -> Any:
        item = take_step(self._step)
        if item is ABSENT:
            raise StopIteration()
        return item


def make_iterator(cls: Any, step: object) -> Any:
    made = new_instance(cls)
    made._step = step
    return made


def is_stepper(value: object) -> bool:
    return is_instance(value) and _Stepper in class_data(class_of(value)).linearisation


def is_iterable(value: object) -> bool:
    return quick_method(value, "__iter__") is not None or quick_method(value, "__getitem__") is not None


def iterate_fallback(value: Any) -> Any:
    if is_instance(value):
        if source := quick_method(value, "_source"):
            return source(value)
    elif is_dict(value):
        return dict_cursor(value, KEYS)
    elif is_any_set(value):
        return set_cursor(value)
    return value._step if is_stepper(value) else step_of(iterator_over(value))


def iterator_over(value: Any) -> Any:
    quick = quick_method(value, "__iter__")
    result = quick(value) if quick else iterator_in_general(value)
    if quick_method(result, "__next__") is None:
        raise TypeError(f"iter() returned non-iterator of type '{type_name(result)}'")
    return result


def iterator_in_general(value: Any) -> Any:
    method = special(value, "__iter__")
    if method is ABSENT and special(value, "__getitem__") is not ABSENT:
        return make_iterator(iterator, indexing_step(value, 0, 1))
    if method is ABSENT or method is None:
        raise TypeError(f"'{type_name(value)}' object is not iterable")
    return method()


def step_of(source: Any) -> Any:
    """Of an iterator."""
    if is_stepper(source):
        return source._step
    advance = special(source, "__next__")

    def step() -> Any:
        try:
            return advance()
        except StopIteration:
            return ABSENT

    return step


def step_over(iterable: object) -> Any:
    source = iterate(iterable)
    return sequence_step(source) if is_list(source) or is_tuple(source) or is_text(source) else source


def sequence_step(items: object) -> Walk:
    return Walk(items, 0, 1, NO_LIMIT)


def backward_step(items: Any) -> Walk:
    return Walk(items, len(items) - 1, -1, NO_LIMIT)


def counting_step(start: int, stride: int, count: int) -> Walk:
    return Walk(None, start, stride, count)


def indexing_step(container: Any, index: int, direction: int) -> Any:
    def step() -> Any:
        nonlocal index
        if index < 0:
            return ABSENT
        try:
            item = container[index]
        except (IndexError, StopIteration):
            index = -1
            return ABSENT
        index += direction
        return item

    return step


def calling_step(function: Any, sentinel: object) -> Any:
    def step() -> Any:
        nonlocal function
        if function is None:
            return ABSENT
        try:
            item = function()
            if item is not sentinel and not sentinel == item:
                return item
        except StopIteration:
            pass
        function = None
        return ABSENT

    return step


class iterator(_Stepper):
    pass


class callable_iterator(_Stepper):
    pass


def iter(value: object, sentinel: object = ABSENT, /) -> Any:
    if sentinel is ABSENT:
        return iterator_over(value)
    if not callable(value):
        raise TypeError("iter(v, w): v must be callable")
    return make_iterator(callable_iterator, calling_step(value, sentinel))


def next(source: Any, default: object = ABSENT, /) -> Any:
    if default is ABSENT and (quick := quick_method(source, "__next__")):
        return quick(source)
    if default is not ABSENT and is_stepper(source):
        item = take_step(source._step)
        return default if item is ABSENT else item
    advance = special(source, "__next__")
    if advance is ABSENT:
        raise TypeError(f"'{type_name(source)}' object is not an iterator")
    if default is ABSENT:
        return advance()
    try:
        return advance()
    except StopIteration:
        return default


def check_unpackable(value: object) -> None:
    if not is_iterable(value):
        raise TypeError(f"cannot unpack non-iterable {type_name(value)} object")


def unpack_fallback(value: Any, count: int) -> tuple[Any, ...]:
    if is_instance(value) and quick_method(value, "__iter__") is quick_method((), "__iter__"):
        return unpack(value._items, count)  # A named tuple.
    check_unpackable(value)
    items: list[Any] = []
    for item in value:
        if len(items) == count:
            raise ValueError(f"too many values to unpack (expected {count})")
        list_append(items, item)
    if len(items) < count:
        raise ValueError(f"not enough values to unpack (expected {count}, got {len(items)})")
    return to_tuple(items)


def unpack_starred(value: object, before: int, after: int) -> tuple[Any, ...]:
    if not is_list(value) and not is_tuple(value):
        check_unpackable(value)
    items = listed(value)
    if len(items) < before + after:
        raise ValueError(f"not enough values to unpack (expected at least {before + after}, got {len(items)})")
    end = len(items) - after
    middle = items[before:end]
    move_tail(items, end, before + 1)
    items[before] = middle
    return to_tuple(items)
