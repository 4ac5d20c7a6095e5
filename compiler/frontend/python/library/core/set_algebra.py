# The operations on sets. Each that changes a set gives it back.
from typing import Any

from .holders import plain
from .primitives import hash_of, is_frozenset, is_instance, is_list, is_set, is_text, is_tuple, kind_of, make_table
from .primitives import table_add, table_clear, table_find, table_hash, table_key, table_match, table_merge, table_next
from .primitives import table_put, table_remove
from .protocols import special
from .tables import FROZEN_SET_KIND, SET_KIND, add_entries, entry_like, put_entry

MEMBERS_TRIED_FIRST = 4


def is_any_set(value: object) -> bool:
    return is_set(value) or is_frozenset(value)


def new_set(iterable: object) -> Any:
    return add_to_set(make_table(SET_KIND), iterable)


def as_set(iterable: object) -> Any:
    return iterable if is_any_set(iterable) else new_set(iterable)


def set_entry(table: object, item: object) -> int:
    """A set may be looked for, though it cannot be a member."""
    if is_set(item) or (is_instance(item) and is_set(plain(item)) and special(item, "__hash__") is None):
        return table_find(table, add_entries(make_table(FROZEN_SET_KIND), plain(item)))
    return table_find(table, item)


def add_to_set(table: Any, iterable: Any) -> Any:
    if is_any_set(iterable):
        return add_entries(table, iterable)
    if is_list(iterable) or is_tuple(iterable) or is_text(iterable):
        at = table_merge(table, iterable, None, True)
        while at >= 0 and at < len(iterable):
            table_put(table, iterable[at], None)
            at += 1
        return table
    for item in iterable:
        table_put(table, item, None)
    return table


def remove_from_set(table: Any, iterable: Any) -> Any:
    if iterable is table:
        table_clear(table)
    for item in iterable:
        entry = table_find(table, item)
        if entry >= 0:
            table_remove(table, entry)
    return table


def toggle_in_set(table: Any, iterable: object) -> Any:
    other = new_set(iterable)
    entry = table_next(other, -1)
    while entry >= 0:
        found = entry_like(table, other, entry)
        if found >= 0:
            table_remove(table, found)
        else:
            table_add(table, table_hash(other, entry), table_key(other, entry), None)
        entry = table_next(other, entry)
    return table


def selected(kind: int, source: object, other: object, is_in_other: bool) -> Any:
    """The members of one set that are in another, or that are not."""
    result = make_table(kind)
    entry = table_merge(result, source, other, is_in_other)
    while entry >= 0:
        key = table_key(source, entry)
        hashed = table_hash(source, entry)
        if (table_match(other, key, hashed) >= 0) is is_in_other:
            table_add(result, hashed, key, None)
        entry = table_next(source, entry)
    return result


def common_members(table: Any, other: Any) -> Any:
    if is_any_set(other):
        smaller, larger = (table, other) if len(other) > len(table) else (other, table)
        return selected(kind_of(table), smaller, larger, True)
    result = make_table(kind_of(table))
    for item in other:
        hashed = hash_of(item)
        if table_match(table, item, hashed) >= 0:
            put_entry(result, item, hashed, None)
            if len(result) == len(table):  # The rest are not taken, so they may be endless.
                break
    return result


def replace_members(table: Any, members: object) -> Any:
    table_clear(table)
    return add_entries(table, members)


def is_subset(table: Any, other: Any) -> bool:
    if len(table) > len(other):
        return False
    # Most sets that are no subsets show it at once. For the rest, an instruction gathers the plain members that differ.
    entry = table_next(table, -1)
    for _ in range(MEMBERS_TRIED_FIRST):
        if entry < 0 or entry_like(other, table, entry) < 0:
            return entry < 0
        entry = table_next(table, entry)
    strangers = make_table(SET_KIND)
    stop = table_merge(strangers, table, other, False)
    if stop < 0 or strangers:
        return not strangers
    while entry >= 0 and entry_like(other, table, entry) >= 0:
        entry = table_next(table, entry)
    return entry < 0
