# `collections.OrderedDict`. Beside its table it keeps a ring of links, so that a key can move to either end at once.
from typing import Any

from . import _rebuilding
from ...core.dict_views import dict_items, dict_keys, dict_values, make_view
from ...core.dicts import are_equal_dicts, has_keys
from ...core.holders import _DictHolder, holding, plain
from ...core.iteration import _Stepper, make_iterator
from ...core.lists import listed
from ...core.primitives import ABSENT, class_of, is_dict, same, table_clear, vector, vector_ref, vector_set
from ...core.protocols import bare_type_name
from ...core.sequences import shown_container
from ...core.tables import ITEMS, KEYS, VALUES

# A link is a vector of these.
_NEXT = 0
_PREVIOUS = 1
_KEY = 2


def _unlink(link: Any) -> None:
    vector_set(vector_ref(link, _PREVIOUS), _NEXT, vector_ref(link, _NEXT))
    vector_set(vector_ref(link, _NEXT), _PREVIOUS, vector_ref(link, _PREVIOUS))


def _link_after(before: Any, link: Any) -> None:
    vector_set(link, _PREVIOUS, before)
    vector_set(link, _NEXT, vector_ref(before, _NEXT))
    vector_set(vector_ref(before, _NEXT), _PREVIOUS, link)
    vector_set(before, _NEXT, link)


def _ordered_step(mapping: Any, part: int, is_backward: bool) -> Any:
    direction = _PREVIOUS if is_backward else _NEXT
    ends = mapping._ends
    link = vector_ref(ends, direction)
    changes = mapping._changes

    def step() -> Any:
        nonlocal link
        if same(link, ends):
            return ABSENT
        if mapping._changes != changes:
            link = ends
            raise RuntimeError("OrderedDict mutated during iteration")
        key = vector_ref(link, _KEY)
        link = vector_ref(link, direction)
        return key if part == KEYS else mapping._held[key] if part == VALUES else (key, mapping._held[key])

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
    _extends_layout = True
    _full_name = True
    _is_open = True
    _links: dict[Any, Any]
    # The link that stands before the first key and after the last.
    _ends: Any
    # How often a key has come, gone or moved, which a loop must notice.
    _changes: int = 0

    @classmethod
    def _new(cls, /, *args: Any, **kwargs: Any) -> Any:
        made = holding(cls, {})
        OrderedDict.clear(made)
        if cls is OrderedDict:
            made.__init__(*args, **kwargs)
        return made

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

    def clear(self, /) -> None:
        table_clear(self._held)
        self._links = {}
        self._ends = ends = vector(None, None, None)
        vector_set(ends, _NEXT, ends)
        vector_set(ends, _PREVIOUS, ends)
        self._changes += 1

    def __setitem__(self, key: object, value: object, /) -> None:
        self._held[key] = value
        if key not in self._links:
            link = self._links[key] = vector(None, None, key)
            _link_after(vector_ref(self._ends, _PREVIOUS), link)
            self._changes += 1

    def _take(self, key: object, /) -> Any:
        if key not in self._links:
            raise KeyError(key)
        _unlink(self._links.pop(key))
        self._changes += 1
        return self._held.pop(key)

    def __delitem__(self, key: object, /) -> None:
        self._take(key)

    def pop(self, /, key: object, default: object = ABSENT) -> Any:
        return self._take(key) if default is ABSENT or key in self._links else default

    def popitem(self, /, last: object = True) -> tuple[Any, Any]:
        if not self._links:
            raise KeyError("dictionary is empty")
        key = vector_ref(vector_ref(self._ends, _PREVIOUS if last else _NEXT), _KEY)
        return key, self._take(key)

    def setdefault(self, /, key: object, default: object = None) -> Any:
        if key in self:
            return self[key]
        self[key] = default
        return default

    def move_to_end(self, /, key: object, last: object = True) -> None:
        side = _PREVIOUS if last else _NEXT
        if not self._links:
            raise KeyError(key)
        link = self._links[key]
        if not same(link, vector_ref(self._ends, side)):
            _unlink(link)
            _link_after(vector_ref(self._ends, side) if side == _PREVIOUS else self._ends, link)
            self._changes += 1

    def copy(self, /) -> Any:
        made = class_of(self)()
        for key in OrderedDict.__iter__(self):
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
        if not is_equal or not isinstance(other, OrderedDict):
            return is_equal
        return listed(OrderedDict.__iter__(self)) == listed(OrderedDict.__iter__(other))

    def __or__(self, other: object, /) -> Any:
        return OrderedDict.__ior__(class_of(self)(self), other) if is_dict(plain(other)) else NotImplemented

    def __ror__(self, other: object, /) -> Any:
        return OrderedDict.__ior__(class_of(self)(other), self) if is_dict(plain(other)) else NotImplemented

    def __ior__(self, other: object, /) -> Any:
        OrderedDict.update(self, other)
        return self
