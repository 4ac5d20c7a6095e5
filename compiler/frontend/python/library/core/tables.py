# What dictionaries and sets have in common. Any `__eq__` or `__hash__` may change the table, so an entry's number is
# good only until one of those is called.
from typing import Any

from .primitives import hash_of, is_int, is_text, kind_of, make_table, same, table_add, table_find, table_hash
from .primitives import table_key, table_next, table_probe, table_set, table_value

# For `make_table`.
SET_KIND = 9
FROZEN_SET_KIND = 10


def find_entry(table: object, key: object, hashed: int) -> int:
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
    entry = find_entry(table, key, hashed)
    if entry < 0:
        table_add(table, hashed, key, value)
    else:
        table_set(table, entry, value)


def table_find_fallback(table: object, key: object) -> int:
    return find_entry(table, key, hash_of(key))


def table_put_fallback(table: object, key: object, value: object) -> None:
    put_entry(table, key, hash_of(key), value)


def entry_like(table: object, source: object, entry: int) -> int:
    """Finds the key of another table's entry, without asking it for its hash again."""
    key = table_key(source, entry)
    return table_find(table, key) if is_int(key) or is_text(key) else find_entry(table, key, table_hash(source, entry))


def add_entries(table: Any, source: object) -> Any:
    """Gives the table."""
    was_empty = len(table) == 0
    entry = table_next(source, -1)
    while entry >= 0:
        if was_empty:
            table_add(table, table_hash(source, entry), table_key(source, entry), table_value(source, entry))
        else:
            put_entry(table, table_key(source, entry), table_hash(source, entry), table_value(source, entry))
        entry = table_next(source, entry)
    return table


def copy_of_table(table: object) -> Any:
    return add_entries(make_table(kind_of(table)), table)
