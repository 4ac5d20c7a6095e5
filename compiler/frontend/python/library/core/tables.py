# What dictionaries and sets have in common. Any `__eq__` or `__hash__` may change the table, so an entry's number is
# good only until one of those is called.
from dataclasses import dataclass
from typing import Any, NoReturn

from .primitives import hash_of, is_dict, kind_of, make_table, same, table_add, table_hash, table_key, table_match
from .primitives import table_merge, table_next, table_probe, table_set, table_sort, table_value
from .text_arguments import TEXT_END

# For `make_table`.
SET_KIND = 9
FROZEN_SET_KIND = 10

# What a cursor gives.
KEYS = 0
VALUES = 1
ITEMS = 2


# `next_item` moves it through a table. docs/objects.md gives the meaning of each field.
@dataclass
class Cursor:
    cursor_table: Any
    cursor_entry: int
    cursor_size: int
    cursor_left: int
    cursor_part: int


def dict_cursor(table: Any, part: int) -> Cursor:
    return Cursor(table, 0, len(table), len(table), part)


def set_cursor(table: Any) -> Cursor:
    table_sort(table)
    return Cursor(table, 0, len(table), TEXT_END, KEYS)


def next_item_fallback(cursor: Cursor, index: int) -> NoReturn:
    """The table has changed under the cursor."""
    if len(cursor.cursor_table) == cursor.cursor_size:
        cursor.cursor_left = -1
        raise RuntimeError("dictionary keys changed during iteration")
    cursor.cursor_size = -1
    raise RuntimeError(f"{'dictionary' if is_dict(cursor.cursor_table) else 'Set'} changed size during iteration")


def table_match_fallback(table: object, key: object, hashed: int) -> int:
    entry = table_probe(table, hashed, -1)
    while entry >= 0:
        stored = table_key(table, entry)
        if stored is key:
            break
        is_equal = True if stored == key else False
        if table_next(table, entry - 1) != entry or not same(table_key(table, entry), stored):
            entry = -1  # The table has changed, so the search starts again.
        elif is_equal:
            break
        entry = table_probe(table, hashed, entry)
    return entry


def put_entry(table: object, key: object, hashed: int, value: object) -> None:
    entry = table_match(table, key, hashed)
    if entry < 0:
        table_add(table, hashed, key, value)
    else:
        table_set(table, entry, value)


def table_find_fallback(table: object, key: object) -> int:
    return table_match_fallback(table, key, hash_of(key))


def table_put_fallback(table: object, key: object, value: object) -> None:
    put_entry(table, key, hash_of(key), value)


def entry_like(table: object, source: object, entry: int) -> int:
    """Finds the key of another table's entry, without asking it for its hash again."""
    return table_match(table, table_key(source, entry), table_hash(source, entry))


def add_entries(table: Any, source: object) -> Any:
    """Gives the table."""
    entry = table_merge(table, source, None, True)
    while entry >= 0:
        put_entry(table, table_key(source, entry), table_hash(source, entry), table_value(source, entry))
        entry = table_next(source, entry)
    return table


def copy_of_table(table: object) -> Any:
    return add_entries(make_table(kind_of(table)), table)
