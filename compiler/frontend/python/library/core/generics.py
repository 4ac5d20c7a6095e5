# Types as values: `list[int]`, `int | None`, and the parameters of `def f[T]` and `class C[T]`.
from typing import Any, cast

from .dict_views import is_within
from .errors import unsupported
from .lists import listed
from .members import inherits
from .objects import NoneType, full_class_name
from .primitives import class_of, hash_of, is_class, is_function, is_list, is_tuple, join_texts, list_append
from .primitives import new_instance, text_of, to_tuple


def shown_type(value: Any) -> str:
    if is_class(value):
        return full_class_name(value)
    if is_list(value):
        return f"[{shown_types(value)}]"
    return "..." if value is Ellipsis else text_of(value.__qualname__) if is_function(value) else repr(value)


def shown_types(values: Any) -> str:
    return cast(str, join_texts(", ", [shown_type(each) for each in values]))


# Anything that may stand beside `|` in a type.
class _TypeForm:
    def __or__(self, other: object, /) -> Any:
        return union_of(self, other)

    def __ror__(self, other: object, /) -> Any:
        return union_of(other, self)


class GenericAlias(_TypeForm):
    __lacks__ = "__iter__ __parameters__ __unpacked__"
    __module__ = "types"
    __init__: Any
    _origin: Any
    _arguments: tuple[Any, ...]
    # How `typing` spells the origin.
    _title: str | None = None

    @classmethod
    def _new(cls, origin: object, arguments: object, /) -> Any:
        made = new_instance(cls)
        made._origin = origin
        made._arguments = arguments if is_tuple(arguments) else (arguments,)
        return made

    def _as_base(self, /) -> Any:
        return self._origin

    def _as_classes(self, caller: str, /) -> tuple[Any, ...]:
        raise TypeError(f"{caller}() argument 2 cannot be a parameterized generic")

    def __repr__(self, /) -> str:
        return f"{self._title or shown_type(self._origin)}[{shown_types(self._arguments) or '()'}]"

    def __eq__(self, other: Any, /) -> Any:
        if class_of(other) is not GenericAlias:
            return NotImplemented
        return (self._title, self._origin, self._arguments) == (other._title, other._origin, other._arguments)

    def __hash__(self, /) -> int:
        return hash_of((self._origin, len(self._arguments)))

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        return self._origin(*args, **kwargs)

    def __getitem__(self, arguments: object, /) -> Any:
        given = listed(arguments if is_tuple(arguments) else (arguments,))
        variables = [key for key in {each: None for each in self._arguments if class_of(each) is TypeVar}]
        if len(variables) != len(given):
            unsupported("Lockstep can fill in only the type variables that stand directly in the brackets")
        filled = [given[variables.index(each)] if class_of(each) is TypeVar else each for each in self._arguments]
        made = GenericAlias(self._origin, to_tuple(filled))
        made._title = self._title
        return made

    def __getattr__(self, name: str, /) -> Any:
        if name == "__origin__":
            return self._origin
        return self._arguments if name == "__args__" else getattr(self._origin, name)


def union_members(values: Any) -> tuple[Any, ...]:
    members: list[Any] = []
    for value in values:
        for member in value._members if class_of(value) is UnionType else (NoneType if value is None else value,):
            if member not in members:
                list_append(members, member)
    return to_tuple(members)


def make_union(values: Any, is_spelled_out: bool) -> Any:
    members = union_members(values)
    if len(members) == 1:
        return members[0]
    made = new_instance(UnionType)
    made._members = members
    made._is_spelled_out = is_spelled_out
    return made


def union_of(left: Any, right: Any) -> Any:
    is_spelled_out = False
    for value in left, right:
        if class_of(value) is UnionType:
            is_spelled_out = is_spelled_out or value._is_spelled_out
        elif inherits(class_of(value), _TypeForm):
            is_spelled_out = is_spelled_out or class_of(value) is not GenericAlias or value._title is not None
        elif value is not None and not is_class(value):
            return NotImplemented
    return make_union((left, right), is_spelled_out)


class UnionType(_TypeForm):
    __lacks__ = "__getitem__ __origin__ __parameters__"
    __module__ = "types"
    _is_final = True
    _members: tuple[Any, ...]
    # Whether it is one of `typing`.
    _is_spelled_out: bool

    def _as_classes(self, caller: str, /) -> tuple[Any, ...]:
        return self._members

    def __repr__(self, /) -> str:
        members = self._members
        if not self._is_spelled_out:
            return cast(str, join_texts(" | ", ["None" if each is NoneType else shown_type(each) for each in members]))
        if len(members) == 2 and NoneType in members:
            return f"typing.Optional[{shown_type(members[1] if members[0] is NoneType else members[0])}]"
        return f"typing.Union[{shown_types(members)}]"

    def __eq__(self, other: Any, /) -> Any:
        if class_of(other) is not UnionType:
            return NotImplemented
        return len(self._members) == len(other._members) and is_within(self._members, other._members)

    def __hash__(self, /) -> int:
        return len(self._members)

    @property
    def __args__(self, /) -> tuple[Any, ...]:
        return self._members


class TypeVar(_TypeForm):
    __lacks__ = "__contravariant__ __covariant__ args kwargs"
    __module__ = "typing"
    _is_open = True
    _mark: str

    @classmethod
    def _new(
        cls, name: str, *constraints: Any, bound: Any = None, covariant: Any = False, contravariant: Any = False
    ) -> Any:
        if len(constraints) == 1:
            raise TypeError("A single constraint is not allowed")
        made = new_instance(cls)
        made._mark = "+" if covariant else "-" if contravariant else "~"
        made.__name__ = name
        made.__bound__ = bound
        made.__constraints__ = constraints
        return made

    def __repr__(self: Any, /) -> Any:
        return self._mark + self.__name__


def type_variable(name: str) -> Any:
    made = new_instance(TypeVar)
    made._mark = ""
    made.__name__ = name
    return made


class Generic:
    __module__ = "typing"

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        made: Any = GenericAlias(cls, arguments)
        made._title = full_class_name(cls)
        return made


def with_generic_base(bases: tuple[Any, ...]) -> tuple[Any, ...]:
    return bases + (GenericAlias(Generic, ()),)


class TypeAliasType(_TypeForm):
    __lacks__ = "__parameters__ __type_params__ __value__"
    __module__ = "typing"
    _name: str

    def __repr__(self, /) -> str:
        return self._name

    def __getitem__(self, arguments: object, /) -> Any:
        return GenericAlias(self, arguments)

    @property
    def __name__(self, /) -> str:
        return self._name


def type_alias(name: str) -> Any:
    made = new_instance(TypeAliasType)
    made._name = name
    return made
