# The module `collections.abc`. modules/abc.py says what `_abstract`, `_methods` and `_registered` mean.
from typing import Any

from ...core.dict_views import dict_items, dict_keys, dict_values, is_within, mappingproxy
from ...core.dicts import has_keys
from ...core.errors import as_exception
from ...core.functions import builtin_function_or_method
from ...core.generics import GenericAlias
from ...core.iteration import indexing_step, iterator, make_iterator
from ...core.lists import listed
from ...core.primitives import ABSENT, is_tuple
from ...core.protocols import type_name
from ...core.sequences import count_of, has_item, search_bound
from ..abc import ABCMeta as _ABCMeta

__lacks__ = "AsyncGenerator AsyncIterable AsyncIterator Awaitable ByteString Coroutine"


class _Interface(metaclass=_ABCMeta):
    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)


class Hashable(metaclass=_ABCMeta):
    _abstract: Any = ("__hash__",)
    _methods: Any = ("__hash__",)

    def __hash__(self) -> int:
        return 0


class Callable(_Interface):
    _abstract: Any = ("__call__",)
    _methods: Any = ("__call__",)
    _registered: Any = (builtin_function_or_method,)

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        if not is_tuple(arguments) or len(arguments) != 2:
            raise TypeError("Callable must be used as Callable[[arg, ...], result].")
        return GenericAlias(cls, arguments)

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return False


class Sized(metaclass=_ABCMeta):
    _abstract: Any = ("__len__",)
    _methods: Any = ("__len__",)

    def __len__(self) -> int:
        return 0


class Container(_Interface):
    _abstract: Any = ("__contains__",)
    _methods: Any = ("__contains__",)

    def __contains__(self, value: object) -> bool:
        return False


class Iterable(_Interface):
    _abstract: Any = ("__iter__",)
    _methods: Any = ("__iter__",)

    def __iter__(self) -> Any:
        yield from ()


class Iterator(Iterable):
    _abstract: Any = ("__next__",)
    _methods: Any = "__iter__", "__next__"

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        raise StopIteration()


class Generator(Iterator):
    _abstract: Any = "send", "throw"
    _methods: Any = "__iter__", "__next__", "send", "throw", "close"

    def __next__(self) -> Any:
        return self.send(None)

    def send(self, value: object) -> Any:
        raise StopIteration()

    def throw(self, typ: object, val: object = None, tb: object = None) -> Any:
        raise as_exception(typ if val is None else val)

    def close(self) -> None:
        try:
            self.throw(GeneratorExit)
        except (GeneratorExit, StopIteration):
            return
        raise RuntimeError("generator ignored GeneratorExit")


class Reversible(Iterable):
    _abstract: Any = ("__reversed__",)
    _methods: Any = "__iter__", "__reversed__"
    _registered: Any = str, tuple

    def __reversed__(self) -> Any:
        yield from ()


class Collection(Sized, Iterable, Container):
    _methods: Any = "__len__", "__iter__", "__contains__"
    _registered: Any = (dict_values,)


class Sequence(Reversible, Collection):
    _abstract: Any = ("__getitem__",)
    _registered: Any = list, range, str, tuple
    _is_sequence = True

    def __getitem__(self, index: Any) -> Any:
        raise IndexError()

    def __iter__(self) -> Any:
        yield from make_iterator(iterator, indexing_step(self, 0, 1))

    def __reversed__(self) -> Any:
        for index in range(len(self) - 1, -1, -1):
            yield self[index]

    def __contains__(self, value: object) -> bool:
        return has_item(self, value)

    def count(self, value: object) -> int:
        return count_of(self, value)

    def index(self, value: object, start: int = 0, stop: int | None = None) -> int:
        at = search_bound(self, start)
        end = None if stop is None else search_bound(self, stop)
        step = indexing_step(self, at, 1)
        while (end is None or at < end) and (item := step()) is not ABSENT:
            if item is value or item == value:
                return at
            at += 1
        raise ValueError()


class MutableSequence(Sequence):
    _abstract: Any = "__setitem__", "__delitem__", "insert"
    _registered: Any = (list,)

    def __setitem__(self, index: Any, value: object) -> None:
        raise IndexError()

    def __delitem__(self, index: Any) -> None:
        raise IndexError()

    def insert(self, index: int, value: object) -> None:
        raise IndexError()

    def __iadd__(self, values: Any) -> Any:
        self.extend(values)
        return self

    def append(self, value: object) -> None:
        self.insert(len(self), value)

    def extend(self, values: Any) -> None:
        for value in listed(values) if values is self else values:
            self.append(value)

    def pop(self, index: int = -1) -> Any:
        value = self[index]
        del self[index]
        return value

    def remove(self, value: object) -> None:
        del self[self.index(value)]

    def clear(self) -> None:
        _repeat_until(self.pop, IndexError)

    def reverse(self) -> None:
        last = len(self) - 1
        for at in range((last + 1) // 2):
            self[at], self[last - at] = self[last - at], self[at]


def _repeat_until(action: Any, error: Any) -> None:
    try:
        while True:
            action()
    except error:
        pass


def _is_a(value: object, interface: Any) -> bool:
    return isinstance(value, interface)


class Set(Collection):
    __lacks__ = "_hash"
    __hash__: Any = None
    _registered: Any = set, frozenset, dict_keys, dict_items

    @classmethod
    def _from_iterable(cls: Any, items: Any) -> Any:
        return cls(items)

    def _as_set(self, other: Any) -> Any:
        return other if _is_a(other, Set) else self._from_iterable(other)

    def __eq__(self, other: Any) -> Any:
        return len(self) == len(other) and self.__le__(other) if _is_a(other, Set) else NotImplemented

    def __lt__(self, other: Any) -> Any:
        return len(self) < len(other) and self.__le__(other) if _is_a(other, Set) else NotImplemented

    def __le__(self, other: Any) -> Any:
        return len(self) <= len(other) and is_within(self, other) if _is_a(other, Set) else NotImplemented

    def __gt__(self, other: Any) -> Any:
        return len(self) > len(other) and self.__ge__(other) if _is_a(other, Set) else NotImplemented

    def __ge__(self, other: Any) -> Any:
        return len(self) >= len(other) and is_within(other, self) if _is_a(other, Set) else NotImplemented

    def __and__(self, other: Any) -> Any:
        return self._from_iterable(each for each in other if each in self) if _is_a(other, Iterable) else NotImplemented

    def __rand__(self, other: Any) -> Any:
        return Set.__and__(self, other)

    def __or__(self, other: Any) -> Any:
        if not _is_a(other, Iterable):
            return NotImplemented
        return self._from_iterable(each for items in (self, other) for each in items)

    def __ror__(self, other: Any) -> Any:
        return Set.__or__(self, other)

    def __sub__(self, other: Any) -> Any:
        if not _is_a(other, Iterable):
            return NotImplemented
        unwanted = self._as_set(other)
        return self._from_iterable(each for each in self if each not in unwanted)

    def __rsub__(self, other: Any) -> Any:
        if not _is_a(other, Iterable):
            return NotImplemented
        return self._from_iterable(each for each in self._as_set(other) if each not in self)

    def __xor__(self, other: Any) -> Any:
        if not _is_a(other, Iterable):
            return NotImplemented
        other = self._as_set(other)
        return (self - other) | (other - self)

    def __rxor__(self, other: Any) -> Any:
        return Set.__xor__(self, other)

    def isdisjoint(self, other: Any) -> bool:
        return not any(each in self for each in other)


class MutableSet(Set):
    _abstract: Any = "add", "discard"
    _registered: Any = (set,)

    def add(self, value: object) -> None:
        raise NotImplementedError()

    def discard(self, value: object) -> None:
        raise NotImplementedError()

    def remove(self, value: object) -> None:
        if value not in self:
            raise KeyError(value)
        self.discard(value)

    def pop(self) -> Any:
        for value in self:
            self.discard(value)
            return value
        raise KeyError()

    def clear(self) -> None:
        _repeat_until(self.pop, KeyError)

    def __ior__(self, other: Any) -> Any:
        for value in other:
            self.add(value)
        return self

    def __iand__(self, other: Any) -> Any:
        for value in self - other:
            self.discard(value)
        return self

    def __isub__(self, other: Any) -> Any:
        for value in listed(other) if other is self else other:
            self.discard(value)
        return self

    def __ixor__(self, other: Any) -> Any:
        for value in listed(other) if other is self else self._as_set(other):
            if value in self:
                self.discard(value)
            else:
                self.add(value)
        return self


class Mapping(Collection):
    __hash__: Any = None
    __reversed__: Any = None
    _abstract: Any = ("__getitem__",)
    _registered: Any = dict, mappingproxy
    _is_mapping = True

    def __getitem__(self, key: object) -> Any:
        raise KeyError()

    def __contains__(self, key: object) -> bool:
        return _value_or(self, key, ABSENT) is not ABSENT

    def __eq__(self, other: Any) -> Any:
        return dict(self.items()) == dict(other.items()) if _is_a(other, Mapping) else NotImplemented

    def get(self, key: object, default: object = None) -> Any:
        return _value_or(self, key, default)

    def keys(self) -> Any:
        return KeysView(self)

    def values(self) -> Any:
        return ValuesView(self)

    def items(self) -> Any:
        return ItemsView(self)


def _value_or(mapping: Any, key: object, default: object) -> Any:
    try:
        return mapping[key]
    except KeyError:
        return default


class MutableMapping(Mapping):
    _abstract: Any = "__setitem__", "__delitem__"
    _registered: Any = (dict,)

    def __setitem__(self, key: object, value: object) -> None:
        raise KeyError()

    def __delitem__(self, key: object) -> None:
        raise KeyError()

    def pop(self, key: object, default: object = ABSENT) -> Any:
        value = self[key] if default is ABSENT else _value_or(self, key, ABSENT)
        if value is ABSENT:
            return default
        del self[key]
        return value

    def popitem(self) -> tuple[Any, Any]:
        for key in self:
            value = self[key]
            del self[key]
            return key, value
        raise KeyError()

    def clear(self) -> None:
        _repeat_until(self.popitem, KeyError)

    def setdefault(self, key: object, default: object = None) -> Any:
        value = _value_or(self, key, ABSENT)
        if value is ABSENT:
            self[key] = value = default
        return value

    def update(self, other: Any = (), /, **kwargs: object) -> None:
        for source in other, kwargs:
            for key, value in ((key, source[key]) for key in source.keys()) if has_keys(source) else source:
                self[key] = value


class MappingView(Sized, _Interface):
    _registered: Any = dict_keys, dict_values, dict_items

    def __init__(self, mapping: Any) -> None:
        self._viewed = mapping

    def __len__(self) -> int:
        return len(self._viewed)

    def __repr__(self) -> str:
        return f"{type_name(self)}({self._viewed!r})"


class KeysView(MappingView, Set):
    _registered: Any = (dict_keys,)

    @classmethod
    def _from_iterable(cls, items: Any) -> Any:
        return set(items)

    def __contains__(self, key: object) -> bool:
        return key in self._viewed

    def __iter__(self) -> Any:
        yield from self._viewed


class ItemsView(MappingView, Set):
    _registered: Any = (dict_items,)

    @classmethod
    def _from_iterable(cls, items: Any) -> Any:
        return set(items)

    def __contains__(self, item: Any) -> bool:
        key, value = item
        found = _value_or(self._viewed, key, ABSENT)
        return found is not ABSENT and has_item((found,), value)

    def __iter__(self) -> Any:
        for key in self._viewed:
            yield key, self._viewed[key]


class ValuesView(MappingView, Collection):
    _registered: Any = (dict_values,)

    def __contains__(self, value: object) -> bool:
        return has_item(self, value)

    def __iter__(self) -> Any:
        for key in self._viewed:
            yield self._viewed[key]
