# `collections.OrderedDict`. A table keeps its order anyway, so this adds only the ways to change that.
from typing import Any

from . import _rebuilding
from ...core.dict_views import dict_items, dict_keys, dict_values, make_view
from ...core.dicts import ITEMS, KEYS, VALUES, are_equal_dicts, dict_step, has_keys
from ...core.holders import _DictHolder, plain
from ...core.iteration import _Stepper, make_iterator
from ...core.lists import listed
from ...core.primitives import ABSENT, class_of, is_dict, table_add, table_clear, table_find, table_hash, table_key
from ...core.primitives import table_next, table_previous, table_remove, table_value
from ...core.protocols import bare_type_name
from ...core.sequences import shown_container
from ...core.tables import add_entries, copy_of_table
from ...core.text_arguments import TEXT_END


def _ordered_step(mapping: Any, part: int, is_backward: bool) -> Any:
    table = mapping._held
    inner = dict_step(table, part, is_backward)
    size = left = len(table)
    moves = mapping._moves

    def step() -> Any:
        nonlocal left
        if left == 0:
            return ABSENT
        if len(table) != size or mapping._moves != moves:
            left = 0
            raise RuntimeError("OrderedDict mutated during iteration")
        left -= 1
        return inner()

    return step


def _ordered_iterator(mapping: object, part: int, is_backward: bool) -> Any:
    return make_iterator(odict_iterator, _ordered_step(mapping, part, is_backward))


def _ordered_view(cls: Any, mapping: Any) -> Any:
    made = make_view(cls, mapping._held)
    made._mapping = mapping
    return made


def _shown_ordered(mapping: Any) -> str:
    return f"{bare_type_name(mapping)}({listed(mapping.items())!r})"


class odict_iterator(_Stepper):
    pass


class _OrderedView:
    _mapping: Any
    _part: int

    def __iter__(self, /) -> Any:
        return _ordered_iterator(self._mapping, self._part, False)

    def __reversed__(self, /) -> Any:
        return _ordered_iterator(self._mapping, self._part, True)


class odict_keys(_OrderedView, dict_keys):
    _part = KEYS


class odict_values(_OrderedView, dict_values):
    _part = VALUES


class odict_items(_OrderedView, dict_items):
    _part = ITEMS


class OrderedDict(_DictHolder):
    _full_name = True
    _is_open = True
    # How often a key has been removed or moved, which a loop must notice.
    _moves: int = 0

    def __init__(self, other: object = (), /, **kwargs: Any) -> None:
        OrderedDict.update(self, other, **kwargs)

    def update(self, other: Any = (), /, **kwargs: Any) -> None:
        if has_keys(other):
            for key in listed(other.keys()):
                self[key] = other[key]
        else:
            for pair in other:
                key, value = iter(pair)
                self[key] = value
        for key in kwargs:
            self[key] = kwargs[key]

    @classmethod
    def fromkeys(cls, /, iterable: Any, value: object = None) -> Any:
        return super().fromkeys(iterable, value)

    def __iter__(self, /) -> Any:
        return _ordered_iterator(self, KEYS, False)

    def __reversed__(self, /) -> Any:
        return _ordered_iterator(self, KEYS, True)

    def keys(self, /) -> Any:
        return _ordered_view(odict_keys, self)

    def values(self, /) -> Any:
        return _ordered_view(odict_values, self)

    def items(self, /) -> Any:
        return _ordered_view(odict_items, self)

    def _take(self, entry: int, /) -> tuple[Any, Any]:
        pair = table_key(self._held, entry), table_value(self._held, entry)
        table_remove(self._held, entry)
        self._moves += 1
        return pair

    def _entry_of(self, key: object, /) -> int:
        entry = table_find(self._held, key)
        if entry < 0:
            raise KeyError(key)
        return entry

    def __delitem__(self, key: object, /) -> None:
        self._take(self._entry_of(key))

    def pop(self, /, key: object, default: object = ABSENT) -> Any:
        if default is not ABSENT and key not in self._held:
            return default
        return self._take(self._entry_of(key))[1]

    def popitem(self, /, last: object = True) -> tuple[Any, Any]:
        entry = table_previous(self._held, TEXT_END) if last else table_next(self._held, -1)
        if entry < 0:
            raise KeyError("dictionary is empty")
        return self._take(entry)

    def setdefault(self, /, key: object, default: object = None) -> Any:
        if key in self:
            return self[key]
        self[key] = default
        return default

    def move_to_end(self, /, key: object, last: object = True) -> None:
        table = self._held
        entry = self._entry_of(key)
        if (table_next(table, entry) if last else table_previous(table, entry)) < 0:
            return
        hashed = table_hash(table, entry)
        key, value = self._take(entry)
        later = {} if last else copy_of_table(table)
        if not last:
            table_clear(table)
        table_add(table, hashed, key, value)
        add_entries(table, later)

    def copy(self, /) -> Any:
        made = class_of(self)()
        for key in self._held:
            made[key] = self[key]
        return made

    def __reduce__(self, /) -> tuple[Any, ...]:
        return _rebuilding(self, (), None, iter(self.items()))

    def __repr__(self, /) -> str:
        return shown_container(self, _shown_ordered, "...") if self._held else f"{bare_type_name(self)}()"

    def __eq__(self, other: Any, /) -> Any:
        if not is_dict(plain(other)):
            return NotImplemented
        is_equal = are_equal_dicts(self._held, plain(other))
        return is_equal and (not isinstance(other, OrderedDict) or listed(self._held) == listed(other._held))

    def __or__(self, other: object, /) -> Any:
        return OrderedDict.__ior__(class_of(self)(self), other) if is_dict(plain(other)) else NotImplemented

    def __ror__(self, other: object, /) -> Any:
        return OrderedDict.__ior__(class_of(self)(other), self) if is_dict(plain(other)) else NotImplemented

    def __ior__(self, other: object, /) -> Any:
        OrderedDict.update(self, other)
        return self
