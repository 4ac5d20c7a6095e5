# The module `enum`. An enumeration keeps its `_members` in order, and all of them `_by_name` and `_by_value`.
from typing import Any, cast

from ...core.attributes import attribute_key, missing_attribute, store_plain_attribute
from ...core.dict_views import mappingproxy
from ...core.dicts import has_keys
from ...core.holders import _IntHolder, _StrHolder, holding, plain
from ...core.lists import listed
from ...core.members import find_member, inherits, own_member, store_member
from ...core.numbers import is_numeric
from ...core.objects import Object, Type
from ...core.primitives import ABSENT, class_data, class_of, is_int, is_text, join_texts, text_of
from ...core.protocols import type_name
from ._definition import _data_type, _define_members, _member_with, _names_in, _prefer_enumeration, _take_definitions

__lacks__ = (
    "bin global_enum global_enum_repr global_flag_repr global_str pickle_by_enum_name pickle_by_global_name property "
    "show_flag_values"
)


class EnumType(type):
    __lacks__ = "__dir__"

    def _finish(self: Any, /) -> None:
        bases = class_data(self).base_classes
        for base in bases:
            if own_member(base, "$members", None):
                raise TypeError(f"<enum '{class_data(self).class_name}'> cannot extend {base!r}")
        if not inherits(bases[-1], Enum):
            form = "EnumName([mixin_type, ...] [data_type,] enum_type)"
            raise TypeError(f"new enumerations should be created as `{form}`")
        if ReprEnum in bases and _data_type(self) is Object:
            raise TypeError("ReprEnum subclasses must be mixed with a data type (i.e. int, str, float, etc.)")
        definitions = _take_definitions(self)
        store_member(self, "$members", [])
        store_member(self, "$by_name", {})
        store_member(self, "$by_value", {})
        _prefer_enumeration(self, self._own_methods)
        _define_members(self, definitions)

    def __call__(self: Any, value: Any, names: Any = None, **options: Any) -> Any:
        if names is not None:
            return self._derive(value, names, **options)
        found = value if class_of(value) is self else _member_with(self, value)
        if found is not None:
            return found
        if not own_member(self, "$by_name", None):
            raise TypeError(f"{self!r} has no members defined")
        found = self._missing_(value)
        if found is None:
            raise ValueError(f"{value!r} is not a valid {class_data(self).qualified_name}")
        if class_of(found) is not self and not (is_int(found) and find_member(self, "$boundary") == "eject"):
            raise TypeError(f"error in {self.__name__}._missing_: returned {found!r} instead of None or a valid member")
        return found

    def _derive(
        self: Any,
        name: str,
        names: Any,
        /,
        *,
        module: Any = "__main__",
        qualname: Any = None,
        type: Any = None,
        start: Any = 1,
        boundary: Any = None,
    ) -> Any:
        items = _names_in(names.items() if has_keys(names) else names)
        members: dict[str, Any] = {}
        for item in items:
            if is_text(item):
                item = item, self._generate_next_value_(item, start, len(members), listed(members.values()))
            key, value = item
            if key in members:
                raise TypeError(f"{key!r} already defined as {members[key]!r}")
            members[key] = value
        members |= {"__module__": module, "__qualname__": name if qualname is None else qualname}
        keywords = {} if boundary is None else {"boundary": boundary}
        return cast(Any, Type)(name, (self,) if type is None else (type, self), members, **keywords)

    def __repr__(self: Any, /) -> str:
        return f"<{self._noun} '{class_data(self).class_name}'>"

    def __getattr__(self, name: str, /) -> Any:
        raise missing_attribute(name, self, name)

    def __bool__(self, /) -> bool:
        return True

    def __len__(self, /) -> int:
        return len(own_member(self, "$members", ()))

    def __iter__(self, /) -> Any:
        return (each for each in own_member(self, "$members", ()))

    def __reversed__(self, /) -> Any:
        return (each for each in reversed(own_member(self, "$members", ())))

    def __getitem__(self, name: object, /) -> Any:
        return own_member(self, "$by_name", {})[name]

    def __contains__(self, member: object, /) -> bool:
        if not inherits(class_of(member), Enum):
            raise TypeError(f"unsupported operand type(s) for 'in': '{type_name(member)}' and 'EnumType'")
        return class_of(member) is self

    def __setattr__(self, name: object, value: object, /) -> None:
        if name in own_member(self, "$by_name", ()):
            raise AttributeError(f"cannot reassign member {name!r}")
        store_plain_attribute(self, attribute_key(name), value)

    def __delattr__(self, name: object, /) -> None:
        if name in own_member(self, "$by_name", ()):
            raise AttributeError(f"'{class_data(self).class_name}' cannot delete member {name!r}.")
        store_plain_attribute(self, attribute_key(name), ABSENT)

    @property
    def __members__(self, /) -> Any:
        return mappingproxy(own_member(self, "$by_name", {}))

    @property
    def _member_map_(self, /) -> Any:
        return own_member(self, "$by_name", {})

    @property
    def _member_names_(self, /) -> list[str]:
        return [each._name_ for each in own_member(self, "$members", ())]

    @property
    def _value2member_map_(self, /) -> Any:
        return own_member(self, "$by_value", {})


EnumMeta = EnumType


class Enum(metaclass=EnumType):
    __lacks__ = "__objclass__ _member_type_ _new_member_ _sort_order_ _unhashable_values_ _use_args_ _value_repr_"
    _is_open = True
    _noun = "enum"
    _own_methods: Any = "__repr__", "__str__", "__format__"
    _name_: Any
    _value_: Any

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[Any]) -> Any:
        if not last_values:
            return start
        try:
            return max(last_values) + 1
        except TypeError:
            numbers = [each for each in last_values if is_numeric(plain(each))]
            return numbers[-1] + 1 if numbers else start

    @classmethod
    def _missing_(cls, value: Any) -> Any:
        return None

    # Whether a loop over the class gives it.
    def _is_canonical(self, /) -> bool:
        return True

    def __repr__(self, /) -> str:
        return f"<{type_name(self)}.{self._name_}: {self._value_!r}>"

    def __str__(self, /) -> str:
        return f"{type_name(self)}.{self._name_}"

    def __format__(self, spec: str, /) -> str:
        return format(text_of(self), spec)

    def __copy__(self, /) -> Any:
        return self

    def __deepcopy__(self, memo: object, /) -> Any:
        return self

    @property
    def name(self, /) -> Any:
        return self._name_

    @name.setter
    def name(self, name: object, /) -> None:
        raise AttributeError("<enum 'Enum'> cannot set attribute 'name'")

    @property
    def value(self, /) -> Any:
        return self._value_

    @value.setter
    def value(self, value: object, /) -> None:
        raise AttributeError("<enum 'Enum'> cannot set attribute 'value'")


# A member is shown as itself by `repr`, and as its value by `str` and `format`.
class ReprEnum(Enum):
    def __str__(self, /) -> str:
        return text_of(self._value_)

    def __format__(self, spec: str, /) -> str:
        return text_of(self) if spec == "" else format(self._value_, spec)


class IntEnum(_IntHolder, ReprEnum):
    pass


class StrEnum(_StrHolder, ReprEnum):  # type: ignore[misc]
    @classmethod
    def _new(cls, /, *values: Any) -> Any:
        if len(values) == 1 and not is_text(plain(values[0])):
            raise TypeError(f"{values[0]!r} is not a string")
        return holding(cls, str(*values))

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[Any]) -> Any:
        return name.lower()


def _check_unique(enumeration: Any, complaint: str) -> None:
    by_name = enumeration.__members__
    aliases = [f"{name} -> {by_name[name]._name_}" for name in by_name if by_name[name]._name_ != name]
    if aliases:
        raise ValueError(f"{complaint} found in {enumeration!r}: {join_texts(', ', aliases)}")


def unique(enumeration: Any) -> Any:
    _check_unique(enumeration, "duplicate values")
    return enumeration
