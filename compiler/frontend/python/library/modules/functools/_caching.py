# `lru_cache` and `cache`.
from typing import Any

from . import _Nothing
from ...core.calling import flat_keywords
from ...core.classes import new_class
from ...core.named_tuples import _NamedTuple, define_fields
from ...core.primitives import hash_of, is_bool, is_int, is_text, make_method, new_instance, same, table_add
from ...core.primitives import table_clear, table_match, table_probe, table_remove, table_value, to_tuple, vector
from ...core.primitives import vector_ref, vector_set
from ...core.protocols import as_index, type_of
from ...core.tables import put_entry
from ._wrapping import _Wrapper, _call_with, update_wrapper

# A cache with a limit keeps its results in a ring of vectors, in the order of their last use.
_OLDER = 0
_NEWER = 1
_KEY = 2
_HASH = 3
_RESULT = 4


def _cache_info_class() -> Any:
    cls = new_class("CacheInfo", "CacheInfo", (_NamedTuple,), ("__module__", "functools"), (), ())
    define_fields(cls, ("hits", "misses", "maxsize", "currsize"), {})
    return cls


_CacheInfo = _cache_info_class()


def _cache_key(args: tuple[Any, ...], keywords: tuple[Any, ...], is_typed: bool) -> tuple[Any, ...]:
    key = args + (_Nothing,) + keywords if keywords else args
    if is_typed:
        key += to_tuple([type_of(each) for each in args + keywords[1::2]])
    return key


def _empty_ring() -> Any:
    """Gives the link that stands between the newest and the oldest."""
    ends = vector(None, None)
    vector_set(ends, _OLDER, ends)
    vector_set(ends, _NEWER, ends)
    return ends


def _unlink(link: object) -> None:
    older = vector_ref(link, _OLDER)
    newer = vector_ref(link, _NEWER)
    vector_set(older, _NEWER, newer)
    vector_set(newer, _OLDER, older)


def _link_as_newest(ends: object, link: object) -> None:
    newest = vector_ref(ends, _OLDER)
    vector_set(link, _OLDER, newest)
    vector_set(link, _NEWER, ends)
    vector_set(newest, _NEWER, link)
    vector_set(ends, _OLDER, link)


class _lru_cache_wrapper(_Wrapper):
    _full_name = True
    _is_final = True
    _function: Any
    _limit: int | None
    _is_typed: bool
    _hits: int
    _misses: int
    # For each key, its result, or with a limit its link.
    _table: dict[Any, Any]
    _ends: Any

    @classmethod
    def _new(cls, function: object, limit: int | None, is_typed: bool, /) -> Any:
        if not callable(function):
            raise TypeError("the first argument must be callable")
        made = new_instance(cls)
        made._function = function
        made._limit = limit
        made._is_typed = is_typed
        made._table = {}
        made.cache_clear()
        return made

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        return self._apply(args, flat_keywords(kwargs))

    def _apply(self, args: tuple[Any, ...], keywords: tuple[Any, ...], /) -> Any:
        limit = self._limit
        if limit == 0:
            self._misses += 1
            return _call_with(self._function, args, keywords)
        key: Any = _cache_key(args, keywords, self._is_typed) if keywords or self._is_typed else args
        if len(key) == 1 and (is_int(key[0]) or is_text(key[0])):
            key = key[0]
        table = self._table
        # The program's own `__hash__` is called only once.
        hashed = hash_of(key)
        entry = table_match(table, key, hashed)
        if entry >= 0:
            self._hits += 1
            found = table_value(table, entry)
            if limit is None:
                return found
            _unlink(found)
            _link_as_newest(self._ends, found)
            return vector_ref(found, _RESULT)
        self._misses += 1
        result = _call_with(self._function, args, keywords)
        if limit is None:
            put_entry(table, key, hashed, result)
        elif table_match(table, key, hashed) < 0:
            self._add(vector(None, None, key, hashed, result), limit)
        return result

    def _add(self, link: object, limit: int, /) -> None:
        table = self._table
        if len(table) >= limit:
            oldest = vector_ref(self._ends, _NEWER)
            _unlink(oldest)
            # It is found by its link, as its key may no longer be equal to itself.
            entry = table_probe(table, vector_ref(oldest, _HASH), -1)
            while not same(table_value(table, entry), oldest):
                entry = table_probe(table, vector_ref(oldest, _HASH), entry)
            table_remove(table, entry)
        table_add(table, vector_ref(link, _HASH), vector_ref(link, _KEY), link)
        _link_as_newest(self._ends, link)

    def cache_info(self, /) -> Any:
        return _CacheInfo(self._hits, self._misses, self._limit, len(self._table))

    def cache_clear(self, /) -> None:
        table_clear(self._table)
        self._ends = _empty_ring()
        self._hits = self._misses = 0

    def __get__(self, instance: object, owner: object = None, /) -> Any:
        return self if instance is None else make_method(self, instance)

    def __copy__(self, /) -> Any:
        return self

    def __deepcopy__(self, memo: object, /) -> Any:
        return self


def _cached(function: object, maxsize: Any, typed: object) -> Any:
    made: Any = _lru_cache_wrapper(function, None if maxsize is None else as_index(maxsize), bool(typed))
    made.cache_parameters = lambda: {"maxsize": maxsize, "typed": typed}
    return update_wrapper(made, function)


def lru_cache(maxsize: Any = 128, typed: object = False) -> Any:
    if isinstance(maxsize, int):
        maxsize = 0 if maxsize < 0 else maxsize
    elif callable(maxsize) and is_bool(typed):
        return _cached(maxsize, 128, typed)
    elif maxsize is not None:
        raise TypeError("Expected first argument to be an integer, a callable, or None")

    def decorating_function(user_function: object) -> Any:
        return _cached(user_function, maxsize, typed)

    return decorating_function


def cache(user_function: object, /) -> Any:
    return _cached(user_function, None, False)
