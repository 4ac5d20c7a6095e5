# Matching arguments to parameters, for the constructors that the library makes from a list of fields. The errors are
# those of a method written in Python.
from typing import Any

from .primitives import ABSENT, join_texts
from .routines import text_is
from .text_arguments import IS_IDENTIFIER


def listed_in_words(names: list[str]) -> str:
    last = "" if len(names) == 1 else " and " if len(names) == 2 else ", and "
    return f"{join_texts(', ', [repr(name) for name in names[:-1]])}{last}{names[-1]!r}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def too_many_arguments(positional: tuple[str, ...], optional: Any, given: int, keywords: int) -> str:
    most = len(positional) + 1
    least = most - len([name for name in positional if name in optional])
    wanted = counted(most, "positional argument") if least == most else f"from {least} to {most} positional arguments"
    others = f" positional arguments (and {counted(keywords, 'keyword-only argument')})" if keywords else ""
    return f"takes {wanted} but {given + 1}{others} were given"


def placed_arguments(names: tuple[str, ...], given: tuple[Any, ...], flat: Any) -> list[Any] | None:
    """A value or ABSENT for each name. None if some argument has no place."""
    count = len(names)
    if len(given) > count:
        return None
    values = [ABSENT] * count
    for at in range(len(given)):
        values[at] = given[at]
    for pair in range(0, len(flat), 2):
        at = len(given)
        while at < count and names[at] != flat[pair]:
            at += 1
        if at == count:
            return None
        values[at] = flat[pair + 1]
    return values


def has_gap(values: list[Any]) -> bool:
    for at in range(len(values)):
        if values[at] is ABSENT:
            return True
    return False


def bound_arguments(title: str, positional: Any, keyword_only: Any, optional: Any, given: Any, named: Any) -> Any:
    """Gives a dictionary of those that were given. `self` is not among them."""
    bound = {positional[at]: given[at] for at in range(len(positional)) if at < len(given)}
    for name in named:
        if name in bound:
            raise TypeError(f"{title}() got multiple values for argument '{name}'")
        if name not in positional and name not in keyword_only:
            raise TypeError(f"{title}() got an unexpected keyword argument '{name}'")
        bound[name] = named[name]
    if len(given) > len(positional):
        raise TypeError(f"{title}() {too_many_arguments(positional, optional, len(given), len(named))}")
    for names, kind in (positional, "positional"), (keyword_only, "keyword-only"):
        missing = [name for name in names if name not in bound and name not in optional]
        if missing:
            count = counted(len(missing), f"required {kind} argument")
            raise TypeError(f"{title}() missing {count}: {listed_in_words(missing)}")
    return bound


def is_plain_identifier(name: str) -> bool:
    keywords = (
        " False None True and as assert async await break class continue def del elif else except finally for from"
        " global if import in is lambda nonlocal not or pass raise return try while with yield "
    )
    return text_is(name, IS_IDENTIFIER) and f" {name} " not in keywords
