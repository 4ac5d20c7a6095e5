# `collections.namedtuple`.
from typing import Any

from ...core.classes import new_class
from ...core.holders import plain
from ...core.lists import listed
from ...core.named_tuples import _NamedTuple, default_documentation, define_fields
from ...core.parameters import is_plain_identifier
from ...core.primitives import is_text, text_of, to_tuple
from ...core.routines import text_is
from ...core.text_arguments import IS_IDENTIFIER


def _renamed(names: list[str]) -> list[str]:
    return [
        name if is_plain_identifier(name) and name[0] != "_" and name not in names[:at] else f"_{at}"
        for at, name in enumerate(names)
    ]


def _check_names(typename: str, names: list[str], may_be_private: bool) -> None:
    for name in [typename] + names:
        if not text_is(name, IS_IDENTIFIER):
            raise ValueError(f"Type names and field names must be valid identifiers: {name!r}")
        if not is_plain_identifier(name):
            raise ValueError(f"Type names and field names cannot be a keyword: {name!r}")
    for at, name in enumerate(names):
        if name[0] == "_" and not may_be_private:
            raise ValueError(f"Field names cannot start with an underscore: {name!r}")
        if name in names[:at]:
            raise ValueError(f"Encountered duplicate field name: {name!r}")


def namedtuple(
    typename: Any, field_names: Any, *, rename: Any = False, defaults: Any = None, module: Any = None
) -> Any:
    if is_text(plain(field_names)):
        field_names = field_names.replace(",", " ").split()
    names = [text_of(name) for name in field_names]
    typename = text_of(typename)
    if rename:
        names = _renamed(names)
    _check_names(typename, names, rename)
    values = [] if defaults is None else listed(defaults)
    if len(values) > len(names):
        raise TypeError("Got more default values than field names")
    documentation = default_documentation(typename, names)
    members = "__module__", "__main__" if module is None else module, "__doc__", documentation, "__slots__", ()
    cls = new_class(typename, typename, (_NamedTuple,), members, (), ())
    first = len(names) - len(values)
    define_fields(cls, to_tuple(names), {names[first + at]: values[at] for at in range(len(values))})
    return cls
