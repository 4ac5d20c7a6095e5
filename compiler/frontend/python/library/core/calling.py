# Calls that the instructions cannot make by themselves, and `*` and `**`. Keywords travel as a tuple of names and
# values in turn.
from typing import Any

from .classes import call_class
from .dicts import has_keys, update_dict
from .functions import function_attribute
from .holders import plain
from .hosting import host_object, is_host_function
from .iteration import is_iterable
from .lists import extend_list, listed
from .members import owner_of
from .objects import Type, full_class_name
from .primitives import ABSENT, apply, class_of, describe_function, is_class, is_dict, is_function, is_instance, is_list
from .primitives import is_method, is_text, is_tuple, list_append, method_parts, quick_method, table_put, text_of
from .primitives import to_tuple, why_not_callable
from .protocols import class_for, special, type_name


def apply_fallback(callee: Any, arguments: tuple[Any, ...], keywords: tuple[Any, ...]) -> Any:
    if is_instance(callee):
        return callee._apply(arguments, keywords)
    if is_method(callee):
        function, receiver = method_parts(callee)
        return apply(function, arguments[1:] if receiver is ABSENT else (receiver,) + arguments, keywords)
    if is_function(callee):
        name = function_attribute(callee, "__qualname__")
        raise TypeError(f"{name}() {why_not_callable(callee, len(arguments), keywords)}")
    if is_class(callee) and owner_of(class_for(callee), "__call__") is Type:
        return call_class(callee, arguments, keywords)
    return call_by_method(callee, arguments, keywords)


def call_by_method(callee: object, arguments: tuple[Any, ...], keywords: tuple[Any, ...]) -> Any:
    if quick := quick_method(callee, "__call__"):
        if len(arguments) == 1 and not keywords:
            return quick(callee, arguments[0])
        return apply(quick, (callee,) + arguments, keywords)
    method = special(callee, "__call__")
    if method is ABSENT:
        raise TypeError(f"'{type_name(callee)}' object is not callable")
    return apply(method, arguments, keywords)


def callable(value: object, /) -> bool:
    if class_of(value) is host_object:
        return is_host_function(value)
    return is_function(value) or is_method(value) or is_class(value) or special(value, "__call__") is not ABSENT


def keywords_to_dict(keywords: tuple[Any, ...]) -> dict[str, Any]:
    return put_keywords({}, keywords)


def put_keywords(table: dict[Any, Any], keywords: Any) -> dict[Any, Any]:
    for at in range(0, len(keywords), 2):
        table_put(table, keywords[at], keywords[at + 1])
    return table


def flat_keywords(named: dict[Any, Any]) -> tuple[Any, ...]:
    if not named:
        return ()
    flat: list[Any] = []
    for name in named:
        if not is_text(name) and not is_text(plain(name)):
            raise TypeError("keywords must be strings")
        list_append(flat, name if is_text(name) else plain(name))
        list_append(flat, named[name])
    return to_tuple(flat)


def callee_title(callee: Any) -> str:
    if is_text(callee):
        return callee + "()"
    if is_method(callee):
        callee = method_parts(callee)[0]
    if is_class(callee):
        return full_class_name(callee) + "()"
    if not is_function(callee):
        return text_of(callee)
    name = function_attribute(callee, "__qualname__")
    own_name, _, is_library = describe_function(callee)
    return f"{name}()" if is_library and name == own_name else f"__main__.{name}()"


def add_starred(items: list[Any], iterable: object, callee: object) -> None:
    if not is_list(iterable) and not is_tuple(iterable) and not is_iterable(iterable):
        subject = "Value" if callee is ABSENT else callee_title(callee) + " argument"
        raise TypeError(f"{subject} after * must be an iterable, not {type_name(iterable)}")
    extend_list(items, iterable)


def starred_arguments(iterable: object, callee: object) -> tuple[Any, ...]:
    """For a `*` that has no positional argument beside it."""
    if is_tuple(iterable):
        return iterable
    items: list[Any] = []
    add_starred(items, iterable, callee)
    return to_tuple(items)


def starred_keywords(callee: object, mapping: object) -> tuple[Any, ...]:
    """For a `**` that has no keyword beside it."""
    if is_dict(mapping):
        return flat_keywords(mapping)
    named: dict[Any, Any] = {}
    add_keywords(callee, named, mapping)
    return flat_keywords(named)


def add_keyword(callee: object, named: dict[Any, Any], name: object, value: object) -> None:
    if name in named:
        raise TypeError(f"{callee_title(callee)} got multiple values for keyword argument '{name}'")
    named[name] = value


def add_keywords(callee: object, named: dict[Any, Any], mapping: Any) -> None:
    if not has_keys(mapping):
        raise TypeError(f"{callee_title(callee)} argument after ** must be a mapping, not {type_name(mapping)}")
    if is_dict(plain(mapping)) and not is_dict(mapping):
        mapping = dict(mapping)
    for name in mapping if is_dict(mapping) else listed(mapping.keys()):
        add_keyword(callee, named, name, mapping[name])


def add_double_starred(table: dict[Any, Any], mapping: object) -> None:
    if not has_keys(mapping):
        raise TypeError(f"'{type_name(mapping)}' object is not a mapping")
    update_dict(table, mapping)
