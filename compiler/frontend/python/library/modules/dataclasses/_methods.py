# The methods that a dataclass is given. Each is a closure over the fields that it uses.
from typing import Any, Callable

from ...core.attributes import get_attribute_fallback, has_declared_slot, set_attribute_fallback, store_plain_attribute
from ...core.descriptors import inherited_attribute
from ...core.members import find_cell
from ...core.parameters import bound_arguments
from ...core.primitives import class_data, class_of, hash_of, join_texts, list_append, to_tuple
from ...core.sequences import shown_container
from ._fields import Field, MISSING, _FIELD, _INIT_VAR


class FrozenInstanceError(AttributeError):
    pass


def _values(instance: object, names: tuple[str, ...]) -> tuple[Any, ...]:
    return to_tuple([get_attribute_fallback(instance, name) for name in names])


def _initialiser(cls: Any, parameters: list[Field], is_frozen: object) -> Any:
    title = class_data(cls).qualified_name + ".__init__"
    positional = tuple(each.name for each in parameters if each.init and not each.kw_only)
    keyword_only = tuple(each.name for each in parameters if each.init and each.kw_only)
    optional = [each.name for each in parameters if each._is_optional()]
    for at in range(1, len(positional)):
        if positional[at - 1] in optional and positional[at] not in optional:
            raise TypeError(f"non-default argument {positional[at]!r} follows default argument")
    has_hook = find_cell(cls, "__post_init__") is not None
    is_simple = len(positional) == len(parameters) and all(each._role == _FIELD for each in parameters)

    def store(instance: object, name: str, value: object) -> None:
        store_plain_attribute(instance, name, value) if is_frozen else set_attribute_fallback(value, instance, name)

    def store_each(instance: object, given: dict[str, Any]) -> list[Any]:
        """Gives the values of the `InitVar`s."""
        others: list[Any] = []
        for each in parameters:
            if each.name in given or each.default_factory is MISSING:
                value = given.get(each.name, each.default)
            else:
                value = each.default_factory()
            if each._role == _INIT_VAR:
                list_append(others, value)
            elif each.init or each.default_factory is not MISSING:
                store(instance, each.name, value)
            elif value is not MISSING and has_declared_slot(cls, each.name):  # Otherwise the class has the default.
                store(instance, each.name, value)
        return others

    def __init__(self: Any, /, *args: Any, **kwargs: Any) -> None:
        others: Any = ()
        if is_simple and len(args) == len(positional) and not kwargs:
            for at in range(len(args)):
                store(self, positional[at], args[at])
        else:
            others = store_each(self, bound_arguments(title, positional, keyword_only, optional, args, kwargs))
        if has_hook:
            self.__post_init__(*others)

    return __init__


def _shower(names: tuple[str, ...]) -> Any:
    def shown(instance: object) -> str:
        parts = [f"{name}={get_attribute_fallback(instance, name)!r}" for name in names]
        return f"{class_data(class_of(instance)).qualified_name}({join_texts(', ', parts)})"

    def __repr__(self: object) -> str:
        return shown_container(self, shown, "...")

    return __repr__


def _comparer(names: tuple[str, ...], holds: Callable[[Any, Any], Any]) -> Any:
    def compare(self: object, other: object) -> Any:
        if class_of(other) is not class_of(self):
            return NotImplemented
        return holds(_values(self, names), _values(other, names))

    return compare


def _orderings(names: tuple[str, ...]) -> dict[str, Any]:
    return {
        "__lt__": _comparer(names, lambda left, right: left < right),
        "__le__": _comparer(names, lambda left, right: left <= right),
        "__gt__": _comparer(names, lambda left, right: left > right),
        "__ge__": _comparer(names, lambda left, right: left >= right),
    }


def _hasher(names: tuple[str, ...]) -> Any:
    def __hash__(self: object) -> int:
        return hash_of(_values(self, names))

    return __hash__


def _guards(cls: Any, names: tuple[str, ...]) -> dict[str, Any]:
    """An instance of a subclass may still be given other attributes."""

    def __setattr__(self: object, name: str, value: object) -> None:
        if class_of(self) is cls or name in names:
            raise FrozenInstanceError(f"cannot assign to field {name!r}")
        inherited_attribute(cls, self, "__setattr__")(name, value)

    def __delattr__(self: object, name: str) -> None:
        if class_of(self) is cls or name in names:
            raise FrozenInstanceError(f"cannot delete field {name!r}")
        inherited_attribute(cls, self, "__delattr__")(name)

    return {"__setattr__": __setattr__, "__delattr__": __delattr__}
