# The module `dataclasses`: the functions on a class that has been decorated.
from dataclasses import dataclass
from typing import Any, Callable

from ...core.calling import flat_keywords
from ...core.members import find_cell, inherits, store_member
from ...core.named_tuples import _NamedTuple
from ...core.parameters import is_plain_identifier
from ...core.primitives import class_of, is_class, is_instance, is_text
from ...core.routines import text_is
from ...core.text_arguments import IS_IDENTIFIER
from ._fields import InitVar, KW_ONLY, MISSING, _CLASS_VAR, _FIELD, _INIT_VAR
from ..copy import deepcopy as _deepcopy


def _is_record(value: object) -> bool:
    return find_cell(class_of(value), "__dataclass_fields__") is not None


def is_dataclass(obj: object) -> bool:
    return find_cell(obj if is_class(obj) else class_of(obj), "__dataclass_fields__") is not None


def fields(class_or_instance: Any) -> tuple[Any, ...]:
    if not is_dataclass(class_or_instance):
        raise TypeError("must be called with a dataclass type or instance")
    return tuple(each for each in class_or_instance.__dataclass_fields__.values() if each._role == _FIELD)


def _converted(value: Any, build: Callable[[list[Any]], Any]) -> Any:
    """`build` makes what stands for a dataclass's instance, from its names and converted values."""
    if _is_record(value):
        return build([(each.name, _converted(getattr(value, each.name), build)) for each in fields(value)])
    if inherits(class_of(value), _NamedTuple):
        return class_of(value)(*[_converted(item, build) for item in value])
    if isinstance(value, (list, tuple)):
        return class_of(value)(_converted(item, build) for item in value)
    if isinstance(value, dict):
        return class_of(value)((_converted(key, build), _converted(item, build)) for key, item in value.items())
    return _deepcopy(value)


def asdict(obj: object, *, dict_factory: Any = dict) -> Any:
    if not _is_record(obj):
        raise TypeError("asdict() should be called on dataclass instances")
    return _converted(obj, dict_factory)


def astuple(obj: object, *, tuple_factory: Any = tuple) -> Any:
    if not _is_record(obj):
        raise TypeError("astuple() should be called on dataclass instances")
    return _converted(obj, lambda pairs: tuple_factory([value for _, value in pairs]))


def replace(obj: Any, /, **changes: Any) -> Any:
    if not _is_record(obj):
        raise TypeError("replace() should be called on dataclass instances")
    for name, each in obj.__dataclass_fields__.items():
        if each._role == _CLASS_VAR:
            continue
        if not each.init and name in changes:
            raise ValueError(f"field {name} is declared with init=False, it cannot be specified with replace()")
        if each.init and name not in changes:
            if each._role == _INIT_VAR and each.default is MISSING:
                raise ValueError(f"InitVar {name!r} must be specified with replace()")
            changes[name] = getattr(obj, name)
    return class_of(obj)(**changes)


def _mark_of(kind: Any) -> str:
    if kind is KW_ONLY:
        return "KW_ONLY"
    if kind is InitVar or class_of(kind) is InitVar:
        return _INIT_VAR
    return _CLASS_VAR if is_instance(kind) and repr(kind).startswith("typing.ClassVar") else _FIELD


def make_dataclass(cls_name: str, fields: Any, *, bases: Any = (), namespace: Any = None, **options: Any) -> Any:
    members = {"__module__": "types", "__doc__": None} | dict(namespace or {})
    marks: dict[str, str] = {}
    for item in fields:
        if not is_text(item) and len(item) != 2 and len(item) != 3:
            raise TypeError(f"Invalid field: {item!r}")
        name, kind, *specification = (item, None) if is_text(item) else item
        if not is_text(name) or not text_is(name, IS_IDENTIFIER):
            raise TypeError(f"Field names must be valid identifiers: {name!r}")
        if not is_plain_identifier(name):
            raise TypeError(f"Field names must not be keywords: {name!r}")
        if name in marks:
            raise TypeError(f"Field name duplicated: {name!r}")
        marks[name] = _mark_of(kind)
        if specification:
            members[name] = specification[0]
    cls: Any = type(cls_name, tuple(bases), members)
    store_member(cls, "$annotated", tuple(marks))
    store_member(cls, "$annotation_marks", flat_keywords(marks))
    return dataclass(cls, **options)
