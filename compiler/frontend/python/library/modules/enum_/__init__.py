# The module `enum`: plain enumerations.
from typing import Any, cast

from ..core.attributes import attribute_key, missing_attribute, store_plain_attribute
from ..core.dict_views import mappingproxy
from ..core.errors import unsupported
from ..core.lists import listed
from ..core.members import CELL_ROLE, CELL_VALUE, PLAIN_MEMBER, inherits, own_cells, own_member, owner_of, store_member
from ..core.objects import Object
from ..core.primitives import ABSENT, class_data, class_of, hash_of, is_dict, is_text, is_tuple, join_texts, list_append
from ..core.primitives import new_instance, text_of, vector_ref
from ..core.protocols import type_name

__lacks__ = (
    "CONFORM CONTINUOUS EJECT EnumCheck Flag FlagBoundary IntEnum IntFlag KEEP NAMED_FLAGS ReprEnum STRICT StrEnum "
    "UNIQUE global_enum global_enum_repr global_flag_repr global_str member nonmember pickle_by_enum_name "
    "pickle_by_global_name property verify"
)


# It gets its value only after the class's body has run, so the body cannot compute with it.
class auto:
    __lacks__ = (
        "__add__ __and__ __bool__ __eq__ __floordiv__ __ge__ __gt__ __index__ __le__ __lshift__ __lt__ __mod__ __mul__ "
        "__neg__ __or__ __pow__ __radd__ __rand__ __repr__ __rlshift__ __rmul__ __ror__ __rpow__ __rshift__ __rsub__ "
        "__sub__ __truediv__ __xor__ value"
    )
    _chosen: Any = None


def _is_reserved(name: str) -> bool:
    return name[0] == "$" or (len(name) > 2 and name[0] == "_" and name[-1] == "_")


def _add_member(cls: Any, name: str, value: Any) -> None:
    members: list[Any] = own_member(cls, "$members", None)
    by_name: dict[str, Any] = own_member(cls, "$by_name", None)
    if name == "name" or name == "value":
        unsupported(f"Lockstep lacks an enumeration's member called `{name}`")
    if name in own_member(cls, "$reassigned", ()):
        unsupported(f"`{name}` is assigned more than once in the enumeration `{class_data(cls).class_name}`")
    if is_tuple(value) and [each for each in value if class_of(each) is auto]:
        unsupported("Lockstep lacks `auto()` within a tuple")
    if class_of(value) is auto:
        if value._chosen is None:
            earlier_values = [each._value_ for each in by_name.values()]
            value._chosen = (cls._generate_next_value_(name, 1, len(members), earlier_values),)
        value = value._chosen[0]
    member = new_instance(cls)
    member._name_ = name
    member._value_ = value
    if owner_of(cls, "__init__") is not Object:
        member.__init__(*(value if is_tuple(value) else (value,)))
    earlier = _member_with(cls, member._value_)
    if earlier is None:
        list_append(members, member)
    by_name[name] = member if earlier is None else earlier
    store_member(cls, name, by_name[name])


def _member_with(cls: Any, value: object) -> Any:
    for member in own_member(cls, "$members", ()):
        if member._value_ is value or member._value_ == value:
            return member
    return None


class EnumType(type):
    __lacks__ = "__dir__ _member_map_ _member_names_ _value2member_map_"

    def _finish(self, /) -> None:
        name = class_data(self).class_name
        for base in class_data(self).base_classes:
            if own_member(base, "$members", None):
                raise TypeError(f"<enum '{name}'> cannot extend {base!r}")
        if owner_of(self, "__new__") is not Object or class_data(self).creator_function is not None:
            unsupported("Lockstep lacks enumerations with `__new__` or a built-in base")
        cells = own_cells(self)
        if "_ignore_" in cells or "_order_" in cells:
            unsupported("Lockstep lacks `_ignore_` and `_order_` in an enumeration")
        store_member(self, "$members", [])
        store_member(self, "$by_name", {})
        for each in listed(cells):
            is_private = each[: len(name) + 3] == f"_{name}__"
            if vector_ref(cells[each], CELL_ROLE) == PLAIN_MEMBER and not _is_reserved(each) and not is_private:
                _add_member(self, each, vector_ref(cells[each], CELL_VALUE))

    def __call__(self: Any, value: Any, names: Any = None, /, *, start: int = 1) -> Any:
        if names is not None:
            return self._derive(value, names, start)
        member = value if class_of(value) is self else _member_with(self, value)
        if member is None:
            member = self._missing_(value)
        if member is None:
            raise ValueError(f"{value!r} is not a valid {class_data(self).qualified_name}")
        if class_of(member) is not self:
            wrong = f"returned {member!r} instead of None or a valid member"
            raise TypeError(f"error in {self.__name__}._missing_: {wrong}")
        return member

    def _derive(self, name: str, names: Any, start: int, /) -> Any:
        if is_text(names):
            names = names.replace(",", " ").split()
        items = listed(names.items() if is_dict(names) else names)
        pairs = [(items[at], start + at) if is_text(items[at]) else items[at] for at in range(len(items))]
        return type(name, (cast(Any, self),), dict(pairs))

    def __repr__(self, /) -> str:
        return f"<enum '{class_data(self).class_name}'>"

    def __getattr__(self, name: str, /) -> Any:
        raise missing_attribute(name, self, name)

    def __bool__(self, /) -> bool:
        return True

    def __len__(self, /) -> int:
        return len(own_member(self, "$members", ()))

    def __iter__(self, /) -> Any:
        return iter(own_member(self, "$members", ()))

    def __reversed__(self, /) -> Any:
        return reversed(own_member(self, "$members", ()))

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


EnumMeta = EnumType


class Enum(metaclass=EnumType):
    _is_open = True
    _name_: str
    _value_: Any

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[Any]) -> Any:
        return max(last_values) + 1 if last_values else start

    @classmethod
    def _missing_(cls, value: object) -> Any:
        return None

    def __repr__(self, /) -> str:
        return f"<{type_name(self)}.{self._name_}: {self._value_!r}>"

    def __str__(self, /) -> str:
        return f"{type_name(self)}.{self._name_}"

    def __format__(self, spec: str, /) -> str:
        return format(text_of(self), spec)

    def __hash__(self, /) -> int:
        return hash_of(self._name_)

    @property
    def name(self, /) -> str:
        return self._name_

    @property
    def value(self, /) -> Any:
        return self._value_


def unique(enumeration: Any) -> Any:
    by_name = own_member(enumeration, "$by_name", {})
    aliases = [f"{name} -> {by_name[name]._name_}" for name in by_name if by_name[name]._name_ != name]
    if aliases:
        raise ValueError(f"duplicate values found in {enumeration!r}: {join_texts(', ', aliases)}")
    return enumeration
