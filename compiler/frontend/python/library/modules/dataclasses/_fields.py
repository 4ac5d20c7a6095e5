# A dataclass's fields, and finding them in its class.
from typing import Any

from ...core.calling import keywords_to_dict
from ...core.dict_views import mappingproxy
from ...core.generics import GenericAlias
from ...core.lists import listed
from ...core.members import find_cell, find_member, own_cells, own_member, store_member
from ...core.primitives import ABSENT, class_data, class_of, is_instance
from ...core.protocols import class_for, special, type_name, type_of
from ...core.reflection import attribute_or

# What an annotated name is. The compiler tells which annotations are `InitVar` or `ClassVar`.
_FIELD = "field"
_INIT_VAR = "InitVar"
_CLASS_VAR = "ClassVar"


class _MISSING_TYPE:
    pass


class _KW_ONLY_TYPE:
    pass


MISSING: Any = _MISSING_TYPE()
KW_ONLY: Any = _KW_ONLY_TYPE()


class InitVar:
    __lacks__ = "__repr__"
    _is_open = True

    def __init__(self, type: object) -> None:
        self.type = type

    @classmethod
    def __class_getitem__(cls, type: object) -> Any:
        return InitVar(type)


# Its `type` would be the value of an annotation.
class Field:
    __lacks__ = "__repr__ type"
    _is_open = True
    _role: str
    name: Any
    default: Any
    default_factory: Any
    init: Any
    repr: Any
    hash: Any
    compare: Any
    metadata: Any
    kw_only: Any

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def __set_name__(self, owner: object, name: str) -> None:
        if is_instance(self.default) and special(self.default, "__set_name__") is not ABSENT:
            self.default.__set_name__(owner, name)

    def _is_optional(self, /) -> bool:
        return self.default is not MISSING or self.default_factory is not MISSING


def field(
    *,
    default: Any = MISSING,
    default_factory: Any = MISSING,
    init: Any = True,
    repr: Any = True,
    hash: Any = None,
    compare: Any = True,
    metadata: Any = None,
    kw_only: Any = MISSING,
) -> Any:
    if default is not MISSING and default_factory is not MISSING:
        raise ValueError("cannot specify both default and default_factory")
    if metadata is not None and (special(metadata, "__getitem__") is ABSENT or isinstance(metadata, (list, tuple))):
        raise TypeError(f"mappingproxy() argument must be a mapping, not {type_name(metadata)}")
    made = Field()
    made.name = None
    made.default, made.default_factory = default, default_factory
    made.init, made.repr, made.hash, made.compare, made.kw_only = init, repr, hash, compare, kw_only
    made.metadata = mappingproxy({} if metadata is None else metadata)
    return made


def _declared_field(cls: Any, name: str, role: str, is_keyword_only: object) -> Field:
    written = MISSING if find_cell(cls, name) is None else attribute_or(cls, name, MISSING)
    made: Field = written if class_of(written) is Field else field(default=written)
    made.name = name
    made._role = role
    if role != _FIELD and made.default_factory is not MISSING:
        raise TypeError(f"field {name} cannot have a default factory")
    if role == _CLASS_VAR and made.kw_only is not MISSING:
        raise TypeError(f"field {name} is a ClassVar but specifies kw_only")
    if role != _CLASS_VAR and made.kw_only is MISSING:
        made.kw_only = is_keyword_only
    if role == _FIELD and find_member(class_for(made.default), "__hash__") is None:
        kind = type_of(made.default)
        raise ValueError(f"mutable default {kind!r} for field {name} is not allowed: use default_factory")
    return made


def _own_fields(cls: Any, is_keyword_only: object) -> dict[str, Field]:
    marks = keywords_to_dict(own_member(cls, "$annotation_marks", ()))
    found: dict[str, Field] = {}
    has_seen_mark = False
    for name in own_member(cls, "$annotated", ()):
        if marks.get(name) == "KW_ONLY":
            if has_seen_mark:
                raise TypeError(f"{name!r} is KW_ONLY, but KW_ONLY has already been specified")
            is_keyword_only = has_seen_mark = True
        elif name not in found:
            found[name] = _declared_field(cls, name, marks.get(name, _FIELD), is_keyword_only)
    for name in listed(own_cells(cls)):
        if class_of(own_member(cls, name, None)) is Field:
            if name not in found:
                raise TypeError(f"{name!r} is a field but has no type annotation")
            store_member(cls, name, ABSENT if found[name].default is MISSING else found[name].default)
    return found


def _all_fields(cls: Any, is_keyword_only: object) -> dict[str, Field]:
    inherited: dict[str, Field] = {}
    for base in class_data(cls).linearisation[:0:-1]:
        if find_cell(base, "__dataclass_fields__") is not None:
            inherited |= base.__dataclass_fields__
    return inherited | _own_fields(cls, is_keyword_only)
