# The class `dict`.
from typing import Any

from .calling import put_keywords
from .dict_views import dict_items, dict_keyiterator, dict_keys, dict_reversekeyiterator, dict_values, make_view
from .generics import GenericAlias
from .holders import plain
from .iteration import is_iterable, is_stepper, make_iterator
from .lists import listed
from .members import is_library_class, owner_of
from .primitives import ABSENT, built_in, class_of, hash_of, is_dict, is_instance, is_tuple, join_texts, list_append
from .primitives import table_add, table_clear, table_find, table_key, table_match, table_next, table_previous
from .primitives import table_put, table_remove, table_value
from .protocols import come_back, go_deeper
from .sequences import shown_container
from .tables import ITEMS, KEYS, add_entries, copy_of_table, dict_cursor, entry_like
from .text_arguments import TEXT_END


def backward_dict_step(table: Any, part: int) -> Any:
    size = len(table)
    left = size
    entry = TEXT_END

    def step() -> Any:
        nonlocal size, left, entry
        if left < 0:
            return ABSENT
        if len(table) != size:
            size = -1
            raise RuntimeError("dictionary changed size during iteration")
        entry = table_previous(table, entry)
        left -= 1
        if entry < 0:
            left = -1
            return ABSENT
        if left < 0:
            raise RuntimeError("dictionary keys changed during iteration")
        if part == ITEMS:
            return table_key(table, entry), table_value(table, entry)
        return table_key(table, entry) if part == KEYS else table_value(table, entry)

    return step


def has_keys(value: object) -> bool:
    if is_stepper(value) and is_library_class(class_of(value)):  # As in `dict(zip(...))`. A search that fails is slow.
        return False
    return is_dict(value) or (is_instance(value) and hasattr(value, "keys"))


def update_dict(table: dict[Any, Any], source: Any) -> None:
    if is_dict(source):
        add_entries(table, source)
    elif is_dict(plain(source)) and owner_of(class_of(source), "__iter__") is owner_of(class_of(source), "$holds"):
        add_entries(table, plain(source))
    elif has_keys(source):
        for key in listed(source.keys()):
            table[key] = source[key]
    else:
        number = 0
        for pair in source:
            if not is_tuple(pair):
                if not is_iterable(pair):
                    raise TypeError(f"cannot convert dictionary update sequence element #{number} to a sequence")
                pair = listed(pair)
            if len(pair) != 2:
                raise ValueError(f"dictionary update sequence element #{number} has length {len(pair)}; 2 is required")
            table[pair[0]] = pair[1]
            number += 1


def are_equal_dicts(left: dict[Any, Any], right: dict[Any, Any]) -> bool:
    if len(left) != len(right):
        return False
    go_deeper()
    try:
        entry = table_next(left, -1)
        while entry >= 0:
            value = table_value(left, entry)
            found = entry_like(right, left, entry)
            if found < 0 or not (table_value(right, found) is value or value == table_value(right, found)):
                return False
            entry = table_next(left, entry)
    finally:
        come_back()
    return True


def shown_dict(table: dict[Any, Any]) -> str:
    parts: list[str] = []
    entry = table_next(table, -1)
    while entry >= 0:
        value = table_value(table, entry)
        list_append(parts, f"{table_key(table, entry)!r}: {value!r}")
        entry = table_next(table, entry)
    return f"{{{join_texts(', ', parts)}}}"


@built_in
class Dict(dict[Any, Any]):
    __hash__ = None

    @classmethod
    def _new(cls, source: object = ABSENT, /, **flat: Any) -> Any:
        table: dict[Any, Any] = {}
        if source is not ABSENT:
            update_dict(table, source)
        return put_keywords(table, flat)

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    @classmethod
    def fromkeys(cls, iterable: Any, value: object = None, /) -> dict[Any, Any]:
        return {key: value for key in iterable}

    def __init__(self, source: object = (), /, **kwargs: Any) -> None:
        update_dict(self, source)
        add_entries(self, kwargs)

    def __repr__(self, /) -> str:
        return shown_container(self, shown_dict, "{...}")

    def __len__(self, /) -> int:
        return len(self)

    def __iter__(self, /) -> Any:
        return make_iterator(dict_keyiterator, dict_cursor(self, KEYS))

    def __reversed__(self, /) -> Any:
        return make_iterator(dict_reversekeyiterator, backward_dict_step(self, KEYS))

    def __contains__(self, key: object, /) -> bool:
        return table_find(self, key) >= 0

    def __getitem__(self, key: object, /) -> Any:
        entry = table_find(self, key)
        if entry < 0:
            raise KeyError(key)
        return table_value(self, entry)

    def __setitem__(self, key: object, value: object, /) -> None:
        table_put(self, key, value)

    def __delitem__(self, key: object, /) -> None:
        entry = table_find(self, key)
        if entry < 0:
            raise KeyError(key)
        table_remove(self, entry)

    def __eq__(self, other: object, /) -> Any:
        return are_equal_dicts(self, other) if is_dict(other := plain(other)) else NotImplemented

    def __or__(self, other: object, /) -> Any:
        return add_entries(copy_of_table(self), other) if is_dict(other := plain(other)) else NotImplemented

    def __ror__(self, other: object, /) -> Any:
        return add_entries(copy_of_table(other), self) if is_dict(other := plain(other)) else NotImplemented

    def __ior__(self, other: object, /) -> Any:
        update_dict(self, other)
        return self

    def get(self, key: object, default: object = None, /) -> Any:
        entry = table_find(self, key)
        return default if entry < 0 else table_value(self, entry)

    def setdefault(self, key: object, default: object = None, /) -> Any:
        hashed = hash_of(key)
        entry = table_match(self, key, hashed)
        if entry >= 0:
            return table_value(self, entry)
        table_add(self, hashed, key, default)
        return default

    def pop(self, key: object, default: object = ABSENT, /) -> Any:
        entry = table_find(self, key) if self else -1
        if entry < 0:
            if default is ABSENT:
                raise KeyError(key)
            return default
        value = table_value(self, entry)
        table_remove(self, entry)
        return value

    def popitem(self, /) -> tuple[Any, Any]:
        entry = table_previous(self, TEXT_END)
        if entry < 0:
            raise KeyError("popitem(): dictionary is empty")
        item = table_key(self, entry), table_value(self, entry)
        table_remove(self, entry)
        return item

    def update(self, source: object = ABSENT, /, **flat: Any) -> None:
        if source is not ABSENT:
            update_dict(self, source)
        put_keywords(self, flat)

    def clear(self, /) -> None:
        table_clear(self)

    def copy(self, /) -> Any:
        return copy_of_table(self)

    def keys(self, /) -> Any:
        return make_view(dict_keys, self)

    def values(self, /) -> Any:
        return make_view(dict_values, self)

    def items(self, /) -> Any:
        return make_view(dict_items, self)
