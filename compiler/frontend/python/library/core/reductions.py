# The built-ins that make one value from many.
from typing import Any, NoReturn

from .holders import plain
from .primitives import ABSENT, is_int, is_text, iterate


def all(iterable: Any, /) -> bool:
    for item in iterable:
        if not item:
            return False
    return True


def any(iterable: Any, /) -> bool:
    for item in iterable:
        if item:
            return True
    return False


def start_of_sum(start: Any) -> Any:
    if is_text(plain(start)):
        raise TypeError("sum() can't sum strings [use ''.join(seq) instead]")
    return start


def sum(iterable: Any, /, start: Any = 0) -> Any:
    if not is_int(start) and is_text(plain(start)):
        iterate(iterable)
        start_of_sum(start)
    for item in iterable:
        start = start + item
    return start


def max(first: Any = ABSENT, second: Any = ABSENT, /, *rest: Any, key: Any = None, default: Any = ABSENT) -> Any:
    if first is not ABSENT and key is None and default is ABSENT:
        best = ABSENT
        for item in first if second is ABSENT else (first, second) + rest:
            if best is ABSENT or item > best:
                best = item
        return refuse_empty_sequence("max") if best is ABSENT else best
    return extreme("max", first, second, rest, key, default)


def min(first: Any = ABSENT, second: Any = ABSENT, /, *rest: Any, key: Any = None, default: Any = ABSENT) -> Any:
    if first is not ABSENT and key is None and default is ABSENT:
        best = ABSENT
        for item in first if second is ABSENT else (first, second) + rest:
            if best is ABSENT or item < best:
                best = item
        return refuse_empty_sequence("min") if best is ABSENT else best
    return extreme("min", first, second, rest, key, default)


def extreme(name: str, first: Any, second: Any, rest: tuple[Any, ...], key: Any, default: Any) -> Any:
    if first is ABSENT:
        raise TypeError(f"{name} expected at least 1 argument, got 0")
    if second is not ABSENT and default is not ABSENT:
        raise TypeError(f"Cannot specify a default for {name}() with multiple positional arguments")
    is_greatest = name == "max"
    best = default
    best_rank = ABSENT
    for item in first if second is ABSENT else (first, second) + rest:
        rank = item if key is None else key(item)
        if best_rank is ABSENT or (rank > best_rank if is_greatest else rank < best_rank):
            best = item
            best_rank = rank
    return refuse_empty_sequence(name) if best is ABSENT else best


def refuse_empty_sequence(name: str) -> NoReturn:
    raise ValueError(f"{name}() arg is an empty sequence")
