# The functions of `operator` on containers.
from typing import Any

from ...core.holders import plain
from ...core.iteration import is_iterable
from ...core.operators import ask, has_sequence_method, try_operator
from ...core.primitives import ABSENT, is_list
from ...core.protocols import as_index, special, type_name
from ...core.sequences import count_of


def _is_indexed(value: object) -> bool:
    """Whether CPython takes it for a sequence."""
    return special(value, "__getitem__") is not ABSENT and not isinstance(value, dict)


def _concatenated(a: Any, b: Any, is_in_place: bool) -> Any:
    """A built-in sequence does not ask the other operand."""
    if is_list(plain(a)) and is_in_place:
        return a.__iadd__(b)
    if has_sequence_method(a, "__add__"):
        return a.__add__(b)
    result = NotImplemented
    if _is_indexed(a) and _is_indexed(b):
        result = ask(a, "__iadd__", b) if is_in_place else NotImplemented
        if result is NotImplemented and has_sequence_method(b, "__add__"):
            result = ask(a, "__add__", b)
        elif result is NotImplemented:
            result = try_operator(a, b, "__add__", "__radd__")
    if result is NotImplemented:
        raise TypeError(f"'{type_name(a)}' object can't be concatenated")
    return result


def concat(a: object, b: object, /) -> Any:
    return _concatenated(a, b, False)


def iconcat(a: object, b: object, /) -> Any:
    return _concatenated(a, b, True)


def contains(a: Any, b: object, /) -> bool:
    return b in a


def _searched(container: Any) -> Any:
    if not is_iterable(container):
        raise TypeError(f"argument of type '{type_name(container)}' is not iterable")
    return container


def countOf(a: object, b: object, /) -> int:
    return count_of(_searched(a), b)


def indexOf(a: object, b: object, /) -> int:
    at = 0
    for item in _searched(a):
        if item is b or item == b:
            return at
        at += 1
    raise ValueError("sequence.index(x): x not in sequence")


def getitem(a: Any, b: object, /) -> Any:
    return a[b]


def setitem(a: Any, b: object, c: object, /) -> None:
    a[b] = c


def delitem(a: Any, b: object, /) -> None:
    del a[b]


def length_hint(obj: Any, default: object = 0, /) -> int:
    fallback = as_index(default)
    try:
        return len(obj)
    except TypeError:
        method = special(obj, "__length_hint__")
    try:
        hint = NotImplemented if method is ABSENT else method()
    except TypeError:
        return fallback
    if hint is NotImplemented:
        return fallback
    if not isinstance(hint, int):
        raise TypeError(f"__length_hint__ must be an integer, not {type_name(hint)}")
    if hint < 0:
        raise ValueError("__length_hint__() should return >= 0")
    return as_index(hint)


__concat__ = concat
__iconcat__ = iconcat
__contains__ = contains
__getitem__ = getitem
__setitem__ = setitem
__delitem__ = delitem
