# The classes `set` and `frozenset`.
from typing import Any

from .generics import GenericAlias
from .holders import plain
from .iteration import _Stepper, make_iterator
from .lists import listed
from .primitives import built_in, hash_of, identity, is_frozenset, is_set, kind_of, make_table, table_clear, table_find
from .primitives import table_hash, table_key, table_next, table_put, table_remove, table_sort
from .protocols import type_name
from .sequences import shown_container, shown_items
from .set_algebra import add_to_set, as_set, common_members, is_any_set, is_subset, new_set, remove_from_set
from .set_algebra import replace_members, selected, set_entry, toggle_in_set
from .tables import FROZEN_SET_KIND, add_entries, copy_of_table, set_cursor

# `pop` takes the first member only from a set this small, as putting a large one in order each time would be slow.
MOST_SORTED_FOR_POP = 100

MOST_MEMBERS_HASHED = 32  # By the instruction.

# The hashes of some larger frozen sets, by identity.
kept_hashes: dict[int, int] = {}
MOST_KEPT_HASHES = 1000


def combined_hash(table: Any) -> int:
    combined = len(table)
    entry = table_next(table, -1)
    while entry >= 0:
        combined ^= hash_of((table_hash(table, entry), 0))
        entry = table_next(table, entry)
    return combined


def shown_set(table: Any) -> str:
    if not table:
        return type_name(table) + "()"
    members = f"{{{shown_items(listed(table))}}}"
    return members if is_set(table) else f"frozenset({members})"


class set_iterator(_Stepper):
    pass


class _AnySet:
    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def __repr__(self, /) -> str:
        return shown_container(self, shown_set, type_name(self) + "(...)")

    def __len__(self, /) -> int:
        return len(self)

    def __iter__(self, /) -> Any:
        return make_iterator(set_iterator, set_cursor(self))

    def __contains__(self, item: object, /) -> bool:
        return set_entry(self, item) >= 0

    def __eq__(self, other: Any, /) -> Any:
        other = plain(other)
        return len(self) == len(other) and is_subset(self, other) if is_any_set(other) else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        other = plain(other)
        return len(self) < len(other) and is_subset(self, other) if is_any_set(other) else NotImplemented

    def __le__(self, other: object, /) -> Any:
        return is_subset(self, other) if is_any_set(other := plain(other)) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        other = plain(other)
        return len(self) > len(other) and is_subset(other, self) if is_any_set(other) else NotImplemented

    def __ge__(self, other: object, /) -> Any:
        return is_subset(other, self) if is_any_set(other := plain(other)) else NotImplemented

    def __or__(self, other: object, /) -> Any:
        return add_entries(copy_of_table(self), other) if is_any_set(other := plain(other)) else NotImplemented

    def __ror__(self, other: Any, /) -> Any:
        return other | self if is_any_set(other := plain(other)) else NotImplemented

    def __and__(self, other: object, /) -> Any:
        return common_members(self, other) if is_any_set(other := plain(other)) else NotImplemented

    def __rand__(self, other: Any, /) -> Any:
        return other & self if is_any_set(other := plain(other)) else NotImplemented

    def __sub__(self, other: object, /) -> Any:
        return selected(kind_of(self), self, other, False) if is_any_set(other := plain(other)) else NotImplemented

    def __rsub__(self, other: Any, /) -> Any:
        return other - self if is_any_set(other := plain(other)) else NotImplemented

    def __xor__(self, other: object, /) -> Any:
        return toggle_in_set(copy_of_table(self), other) if is_any_set(other := plain(other)) else NotImplemented

    def __rxor__(self, other: Any, /) -> Any:
        return other ^ self if is_any_set(other := plain(other)) else NotImplemented

    def copy(self, /) -> Any:
        return copy_of_table(self) if is_set(self) else self

    def union(self, /, *others: object) -> Any:
        result = copy_of_table(self)
        for other in others:
            add_to_set(result, other)
        return result

    def intersection(self, /, *others: object) -> Any:
        result = self if others else copy_of_table(self)
        for other in others:
            result = common_members(result, other)
        return result

    def difference(self, /, *others: object) -> Any:
        result = self if others else copy_of_table(self)
        for other in others:
            result = selected(kind_of(self), result, as_set(other), False)
        return result

    def symmetric_difference(self, other: object, /) -> Any:
        return toggle_in_set(copy_of_table(self), other)

    def issubset(self, other: object, /) -> bool:
        return is_subset(self, as_set(other))

    def issuperset(self, other: Any, /) -> bool:
        for item in other:
            if table_find(self, item) < 0:
                return False
        return True

    def isdisjoint(self, other: Any, /) -> bool:
        for item in other:
            if table_find(self, item) >= 0:
                return False
        return True


@built_in
class FrozenSet(_AnySet):
    @classmethod
    def _new(cls, iterable: object = (), /) -> Any:
        return iterable if is_frozenset(iterable) else add_to_set(make_table(FROZEN_SET_KIND), iterable)

    def __hash__(self, /) -> int:
        if len(self) <= MOST_MEMBERS_HASHED:
            return hash_of(self)
        if identity(self) not in kept_hashes:
            if len(kept_hashes) == MOST_KEPT_HASHES:
                table_clear(kept_hashes)
            kept_hashes[identity(self)] = combined_hash(self)
        return kept_hashes[identity(self)]


@built_in
class Set(_AnySet):
    __hash__: Any = None

    @classmethod
    def _new(cls, iterable: object = (), /) -> Any:
        return new_set(iterable)

    def __init__(self, iterable: object = (), /) -> None:
        table_clear(self)
        add_to_set(self, iterable)

    def __ior__(self, other: object, /) -> Any:
        return add_entries(self, other) if is_any_set(other := plain(other)) else NotImplemented

    def __iand__(self, other: object, /) -> Any:
        other = plain(other)
        return replace_members(self, common_members(self, other)) if is_any_set(other) else NotImplemented

    def __isub__(self, other: object, /) -> Any:
        return remove_from_set(self, other) if is_any_set(other := plain(other)) else NotImplemented

    def __ixor__(self, other: object, /) -> Any:
        return toggle_in_set(self, other) if is_any_set(other := plain(other)) else NotImplemented

    def add(self, item: object, /) -> None:
        table_put(self, item, None)

    def discard(self, item: object, /) -> None:
        entry = set_entry(self, item)
        if entry >= 0:
            table_remove(self, entry)

    def remove(self, item: object, /) -> None:
        entry = set_entry(self, item)
        if entry < 0:
            raise KeyError(item)
        table_remove(self, entry)

    def pop(self, /) -> Any:
        if len(self) <= MOST_SORTED_FOR_POP:
            table_sort(self)
        entry = table_next(self, -1)
        if entry < 0:
            raise KeyError("pop from an empty set")
        item = table_key(self, entry)
        table_remove(self, entry)
        return item

    def clear(self, /) -> None:
        table_clear(self)

    def update(self, /, *others: object) -> None:
        for other in others:
            add_to_set(self, other)

    def intersection_update(self, /, *others: object) -> None:
        replace_members(self, self.intersection(*others))

    def difference_update(self, /, *others: object) -> None:
        for other in others:
            remove_from_set(self, other)

    def symmetric_difference_update(self, other: object, /) -> None:
        toggle_in_set(self, other)
