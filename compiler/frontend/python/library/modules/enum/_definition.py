# Turning the variables of a class's body into the members of an enumeration.
from typing import Any, Callable

from . import Enum
from ...core.attributes import store_plain_attribute
from ...core.descriptors import Property, inherited_cell
from ...core.errors import unsupported
from ...core.lists import listed
from ...core.members import CELL_ROLE, CELL_VALUE, PLAIN_MEMBER, inherits, is_library_class, own_cells, own_member
from ...core.members import owner_of, search_cell, store_member
from ...core.objects import Object, shown_order
from ...core.primitives import ABSENT, class_data, class_of, is_text, is_tuple, list_append, new_instance, to_tuple
from ...core.primitives import vector_ref
from ...core.reflection import attribute_or
from ...core.tuples import Tuple


# It gets its value only after the body has run. So arithmetic on it makes another, which remembers the operands.
class auto:
    __lacks__ = (
        "__abs__ __bool__ __eq__ __floordiv__ __ge__ __gt__ __index__ __le__ __lt__ __mod__ __neg__ __pos__ __pow__ "
        "__repr__ __rfloordiv__ __rmod__ __rpow__ __rrshift__ __rshift__ __rtruediv__ __truediv__ value"
    )
    _chosen: Any = None
    _operation: Any = None
    _operands: tuple[Any, ...]

    def __init__(self, value: object = ABSENT) -> None:
        if value is not ABSENT:
            self._chosen = (value,)

    def __or__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a | b, self, other)

    def __ror__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a | b, other, self)

    def __and__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a & b, self, other)

    def __rand__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a & b, other, self)

    def __xor__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a ^ b, self, other)

    def __rxor__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a ^ b, other, self)

    def __add__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a + b, self, other)

    def __radd__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a + b, other, self)

    def __sub__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a - b, self, other)

    def __rsub__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a - b, other, self)

    def __mul__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a * b, self, other)

    def __rmul__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a * b, other, self)

    def __lshift__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a << b, self, other)

    def __rlshift__(self, other: object, /) -> Any:
        return _postponed(lambda a, b: a << b, other, self)

    def __invert__(self, /) -> Any:
        return _postponed(lambda a: ~a, self)


def _postponed(operation: Any, *operands: object) -> Any:
    made = auto()
    made._operation = operation
    made._operands = operands
    return made


def _settled(value: Any, choose: Callable[[], Any]) -> Any:
    if is_tuple(value) and auto in [class_of(each) for each in value]:
        return to_tuple([_settled(each, choose) for each in value])
    if class_of(value) is not auto:
        return value
    if value._operation is not None:
        return value._operation(*[_settled(each, choose) for each in value._operands])
    if value._chosen is None:
        value._chosen = (choose(),)
    return value._chosen[0]


class member:
    _is_open = True

    def __init__(self, value: object) -> None:
        self.value = value


class nonmember:
    _is_open = True

    def __init__(self, value: object) -> None:
        self.value = value


# A member whose name, such as `value`, is also that of a property of all the members.
class _MemberBesideProperty:
    def __init__(self, constant: object, accessors: Any) -> None:
        self._constant = constant
        self._accessors = accessors

    def __get__(self, instance: object, owner: object = None, /) -> Any:
        return self._constant if instance is None else self._accessors.__get__(instance)

    def __set__(self, instance: object, value: object, /) -> None:
        self._accessors.__set__(instance, value)


def _data_type(cls: Any) -> Any:
    """The base that makes the members' values, such as `int`, or else `object`."""
    for base in shown_order(cls):
        is_maker = "__new__" in own_cells(base) or class_data(base).creator_function is not None
        if not inherits(base, Enum) and (is_maker or "__dataclass_fields__" in own_cells(base)):
            return base
    return Object


def _new_member(cls: Any, name: str, value: Any) -> Any:
    kind = _data_type(cls)
    arguments = value if is_tuple(value) and kind is not Tuple else (value,)
    made = new_instance(cls) if kind is Object and owner_of(cls, "__new__") is Object else cls.__new__(cls, *arguments)
    if attribute_or(made, "_value_", ABSENT) is ABSENT:
        store_plain_attribute(made, "_value_", value if kind is Object else kind(*arguments))
    store_plain_attribute(made, "_name_", name)
    if owner_of(cls, "__init__") is not Object:
        made.__init__(*arguments)
    return made


def _member_with(cls: Any, value: object) -> Any:
    try:
        return own_member(cls, "$by_value", {}).get(value)
    except TypeError:
        return next((each for each in cls._by_name.values() if each._value_ == value), None)


def _add_member(cls: Any, name: str, value: object) -> None:
    made = _new_member(cls, name, value)
    earlier = _member_with(cls, made._value_)
    if earlier is None:
        if made._is_canonical():
            list_append(cls._members, made)
        try:
            cls._by_value[made._value_] = made
        except TypeError:
            pass
    cls._by_name[name] = made = made if earlier is None else earlier
    hidden = inherited_cell(cls, cls, name)
    if hidden is not None and class_of(vector_ref(hidden, CELL_VALUE)) is Property:
        made = _MemberBesideProperty(made, vector_ref(hidden, CELL_VALUE))
    store_member(cls, name, made)


def _is_reserved(cls: Any, name: str) -> bool:
    if len(name) > 2 and name[0] == name[-1] == "_" and name[1] != "_" and name[-2] != "_":
        known = "_order_ _generate_next_value_ _numeric_repr_ _missing_ _ignore_ _value_ _name_"
        if name not in known.split():
            raise ValueError(f"_sunder_ names, such as {name!r}, are reserved for future Enum use")
        return True
    is_private = name.startswith(f"_{class_data(cls).class_name}__")
    return name[:1] == "$" or (len(name) > 4 and name[:2] == name[-2:] == "__") or is_private


def _names_in(names: Any) -> list[Any]:
    return names.replace(",", " ").split() if is_text(names) else listed(names)


def _take_definitions(cls: Any) -> list[tuple[str, Any]]:
    """Removes them from the class, so that no member is seen before it is made."""
    ignored = _names_in(own_member(cls, "_ignore_", ())) + ["_ignore_"]
    definitions: list[tuple[str, Any]] = []
    for name, cell in listed(own_cells(cls).items()):
        value = vector_ref(cell, CELL_VALUE)
        if name in ignored:
            store_member(cls, name, ABSENT)
        elif class_of(value) is nonmember:
            store_member(cls, name, value.value)
        elif not _is_reserved(cls, name) and vector_ref(cell, CELL_ROLE) == PLAIN_MEMBER:
            if name in own_member(cls, "$reassigned", ()):
                unsupported(f"`{name}` is assigned more than once in the enumeration `{class_data(cls).class_name}`")
            list_append(definitions, (name, value.value if class_of(value) is member else value))
            store_member(cls, name, ABSENT)
    return definitions


def _define_members(cls: Any, definitions: list[tuple[str, Any]]) -> None:
    values: list[Any] = []
    for name, _ in definitions:
        if name == "mro" or name == "":
            raise ValueError(f"invalid enum member name(s) {name!r}")
    for name, written in definitions:
        value = _settled(written, lambda: cls._generate_next_value_(name, 1, len(values), values[:]))
        list_append(values, value)
        _add_member(cls, name, value)
    order = _names_in(own_member(cls, "_order_", ()))
    defined = [each._name_ for each in cls._members]
    if order and [name for name in order if name in defined or name not in cls._by_name] != defined:
        raise TypeError(f"member order does not match _order_:\n  {defined!r}\n  {order!r}")


def _prefer_enumeration(cls: Any, names: tuple[str, ...]) -> None:
    """In `class Size(int, Enum)` the methods of `int` come first, but for those named here."""
    enumerations = tuple(base for base in class_data(cls).linearisation if inherits(base, Enum))
    for name in names:
        owner = owner_of(cls, name)
        if not inherits(owner, Enum) and (is_library_class(owner) or owner is _data_type(cls)):
            store_member(cls, name, vector_ref(search_cell(enumerations, 0, name), CELL_VALUE))
