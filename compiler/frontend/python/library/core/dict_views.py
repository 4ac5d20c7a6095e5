# What `keys`, `values` and `items` give.
from typing import Any

from .dicts import backward_dict_step
from .functions import refuse_to_create
from .holders import plain
from .iteration import _Stepper, make_iterator
from .lists import listed
from .members import inherits
from .primitives import class_of, new_instance, table_find, table_value, text_of
from .protocols import type_name
from .sequences import has_item, shown_container
from .set_algebra import add_to_set, is_any_set, new_set, remove_from_set, toggle_in_set
from .tables import ITEMS, KEYS, VALUES, dict_cursor
from .tuples import plain_tuple


def make_view(cls: Any, table: object) -> Any:
    made = new_instance(cls)
    made._table = table
    return made


def shown_view(view: Any) -> str:
    return f"{type_name(view)}({listed(view)!r})"


def is_set_like(value: object) -> bool:
    return is_any_set(plain(value)) or inherits(class_of(value), _SetView)


def is_within(items: Any, container: Any) -> bool:
    for item in items:
        if item not in container:
            return False
    return True


class _View:
    __lacks__ = "mapping"
    _table: dict[Any, Any]

    @classmethod
    def _new(cls, /, *args: object) -> Any:
        refuse_to_create(cls)

    def __repr__(self, /) -> str:
        return shown_container(self, shown_view, "...")

    def __len__(self, /) -> int:
        return len(self._table)


class _SetView(_View):
    __hash__: Any = None

    def __eq__(self, other: Any, /) -> Any:
        return len(self) == len(other) and is_within(self, other) if is_set_like(other) else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return len(self) < len(other) and is_within(self, other) if is_set_like(other) else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return len(self) <= len(other) and is_within(self, other) if is_set_like(other) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return len(self) > len(other) and is_within(other, self) if is_set_like(other) else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return len(self) >= len(other) and is_within(other, self) if is_set_like(other) else NotImplemented

    def __and__(self: Any, other: Any, /) -> Any:
        return {item for item in other if item in self}

    def __rand__(self: Any, other: Any, /) -> Any:
        return {item for item in other if item in self}

    def __or__(self, other: object, /) -> Any:
        return add_to_set(new_set(self), other)

    def __ror__(self, other: object, /) -> Any:
        return add_to_set(new_set(other), self)

    def __sub__(self, other: object, /) -> Any:
        return remove_from_set(new_set(self), other)

    def __rsub__(self, other: object, /) -> Any:
        return remove_from_set(new_set(other), self)

    def __xor__(self, other: object, /) -> Any:
        return toggle_in_set(new_set(self), other)

    def __rxor__(self, other: object, /) -> Any:
        return toggle_in_set(new_set(other), self)

    def isdisjoint(self: Any, other: Any, /) -> bool:
        return not any(item in self for item in other)


class dict_keys(_SetView):
    _is_final = True

    def __iter__(self, /) -> Any:
        return make_iterator(dict_keyiterator, dict_cursor(self._table, KEYS))

    def _source(self, /) -> Any:
        return dict_cursor(self._table, KEYS)

    def __reversed__(self, /) -> Any:
        return make_iterator(dict_reversekeyiterator, backward_dict_step(self._table, KEYS))

    def __contains__(self, key: object, /) -> bool:
        return key in self._table


class dict_values(_View):
    _is_final = True

    def __iter__(self, /) -> Any:
        return make_iterator(dict_valueiterator, dict_cursor(self._table, VALUES))

    def _source(self, /) -> Any:
        return dict_cursor(self._table, VALUES)

    def __reversed__(self, /) -> Any:
        return make_iterator(dict_reversevalueiterator, backward_dict_step(self._table, VALUES))


class dict_items(_SetView):
    _is_final = True

    def __iter__(self, /) -> Any:
        return make_iterator(dict_itemiterator, dict_cursor(self._table, ITEMS))

    def _source(self, /) -> Any:
        return dict_cursor(self._table, ITEMS)

    def __reversed__(self, /) -> Any:
        return make_iterator(dict_reverseitemiterator, backward_dict_step(self._table, ITEMS))

    def __contains__(self, item: object, /) -> bool:
        pair = plain_tuple(item)
        entry = table_find(self._table, pair[0]) if pair is not None and len(pair) == 2 else -1
        return entry >= 0 and has_item((table_value(self._table, entry),), pair[1])


class dict_keyiterator(_Stepper):
    pass


class dict_valueiterator(_Stepper):
    pass


class dict_itemiterator(_Stepper):
    pass


class dict_reversekeyiterator(_Stepper):
    pass


class dict_reversevalueiterator(_Stepper):
    pass


class dict_reverseitemiterator(_Stepper):
    pass


# A dictionary that can only be read.
class mappingproxy:
    __lacks__ = "__ior__ __or__ __ror__"
    _is_final = True
    _is_mapping = True
    __hash__: Any = None

    def __init__(self, mapping: Any) -> None:
        self._table = mapping

    def __repr__(self, /) -> str:
        return f"mappingproxy({self._table!r})"

    def __str__(self, /) -> str:
        return text_of(self._table)

    def __len__(self, /) -> int:
        return len(self._table)

    def __iter__(self, /) -> Any:
        return iter(self._table)

    def __reversed__(self, /) -> Any:
        return reversed(self._table)

    def __contains__(self, key: object, /) -> bool:
        return key in self._table

    def __getitem__(self, key: object, /) -> Any:
        return self._table[key]

    def __eq__(self, other: object, /) -> Any:
        return self._table == other

    def get(self, key: object, default: object = None, /) -> Any:
        return self._table.get(key, default)

    def copy(self, /) -> Any:
        return self._table.copy()

    def keys(self, /) -> Any:
        return self._table.keys()

    def values(self, /) -> Any:
        return self._table.values()

    def items(self, /) -> Any:
        return self._table.items()
