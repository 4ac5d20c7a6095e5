# Tuples whose items have names.
from typing import Any, cast

from .calling import keywords_to_dict
from .members import owner_of, store_member
from .parameters import bound_arguments, has_gap, placed_arguments
from .primitives import ABSENT, class_data, join_texts, new_instance, to_tuple
from .protocols import type_name
from .tuples import Tuple


def field_reader(index: int) -> Any:
    def read(instance: Any) -> Any:
        return instance._items[index]

    def refuse(instance: object, value: object = None) -> None:
        raise AttributeError("can't set attribute")

    return property(read, refuse, refuse, f"Alias for field number {index}")


def define_fields(cls: Any, fields: tuple[str, ...], defaults: dict[str, Any]) -> None:
    for at in range(len(fields)):
        if at > 0 and fields[at - 1] in defaults and fields[at] not in defaults:
            names = join_texts(", ", [name for name in fields[:at] if name in defaults])
            raise TypeError(f"Non-default namedtuple field {fields[at]} cannot follow default field {names}")
        store_member(cls, fields[at], field_reader(at))
    store_member(cls, "_fields", fields)
    store_member(cls, "__match_args__", fields)
    store_member(cls, "_field_defaults", defaults)
    store_member(cls, "$is_open", ABSENT)


def default_documentation(name: str, fields: Any) -> str:
    return f"{name}({join_texts(', ', fields)}{',' if len(fields) == 1 else ''})"


def field_values(cls: Any, given: tuple[Any, ...], flat: Any) -> tuple[Any, ...]:
    fields = cls._fields
    if flat and flat[::2] == fields[len(given) :]:
        return given + cast(tuple[Any, ...], flat[1::2])
    values = placed_arguments(fields, given, flat)
    if values is not None and not has_gap(values):
        return to_tuple(values)
    defaults = cls._field_defaults
    title = class_data(owner_of(cls, "_fields")).class_name + ".__new__"
    bound = bound_arguments(title, fields, (), defaults, given, keywords_to_dict(flat))
    return to_tuple([bound[name] if name in bound else defaults[name] for name in fields])


class _NamedTuple(Tuple):
    _takes_no_keywords = False
    _fields: tuple[str, ...]

    @classmethod
    def _new(cls, /, *args: Any, **flat: Any) -> Any:
        made = new_instance(cls)
        is_whole = len(args) == len(cls._fields) and not flat
        made._items = args if is_whole else field_values(cls, args, flat)
        return made

    @classmethod
    def _make(cls, iterable: Any) -> Any:
        made = new_instance(cls)
        made._items = tuple(iterable)
        if len(made._items) != len(cls._fields):
            raise TypeError(f"Expected {len(cls._fields)} arguments, got {len(made._items)}")
        return made

    def _asdict(self, /) -> dict[str, Any]:
        return {self._fields[at]: self._items[at] for at in range(len(self._items))}

    def _replace(self, /, **changes: Any) -> Any:
        unknown = [name for name in changes if name not in self._fields]
        if unknown:
            raise ValueError(f"Got unexpected field names: {unknown!r}")
        return self._make((self._asdict() | changes).values())

    def __repr__(self, /) -> str:
        parts = [f"{self._fields[at]}={self._items[at]!r}" for at in range(len(self._items))]
        return f"{type_name(self)}({join_texts(', ', parts)})"
