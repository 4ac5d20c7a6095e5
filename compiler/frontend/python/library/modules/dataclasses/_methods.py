# The methods that a dataclass is given. Each is a closure over the fields that it uses.
from typing import Any, Callable

from ...core.attributes import get_attribute_fallback, has_declared_slot, new_slot, set_attribute_fallback
from ...core.attributes import store_plain_attribute, storing_descriptor
from ...core.calling import keywords_to_dict
from ...core.descriptors import inherited_attribute
from ...core.members import find_cell, owner_of
from ...core.objects import Object
from ...core.parameters import bound_arguments, has_gap, placed_arguments
from ...core.primitives import ABSENT, class_data, class_of, get_slots, hash_of, is_instance, join_texts, list_append
from ...core.primitives import same, set_slot, set_slots, table_find, table_value, to_tuple
from ...core.sequences import shown_container
from ._fields import Field, MISSING, _FIELD, _INIT_VAR

_finder_count = 0


class FrozenInstanceError(AttributeError):
    pass


def _slots_for(cls: Any, names: tuple[str, ...], is_for_stores: bool) -> Any:
    """Where its instances keep those attributes, or None if the class has a say in them."""
    if is_for_stores and owner_of(cls, "__setattr__") is not Object:
        return None
    for name in names:
        is_kept = find_cell(cls, "$is_open") is not None or has_declared_slot(cls, name)
        if not is_kept or storing_descriptor(cls, name) is not None:
            return None
    return to_tuple([new_slot(cls, name) for name in names])


def _slot_finder(names: tuple[str, ...], is_for_stores: bool) -> Callable[[Any], Any]:
    """A class keeps the answer until one of its members changes."""
    global _finder_count
    _finder_count += 1
    number = _finder_count

    def find(instance: object) -> Any:
        known = class_data(class_of(instance)).derived_facts
        entry = table_find(known, number)
        if entry >= 0:
            return table_value(known, entry)
        slots = _slots_for(class_of(instance), names, is_for_stores) if is_instance(instance) else None
        known[number] = slots
        return slots

    return find


def _values_of(instance: object, names: tuple[str, ...]) -> tuple[Any, ...]:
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
    required = len(positional) - len(optional)
    find_slots = _slot_finder(positional, not is_frozen)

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

    def store_placed(instance: object, slots: tuple[int, ...], args: tuple[Any, ...], flat: Any) -> bool:
        """False, with nothing stored, if the arguments do not fit."""
        values = placed_arguments(positional, args, flat)
        if values is None or (len(args) < required and has_gap(values[:required])):
            return False
        for at in range(len(slots)):
            value = values[at]
            if value is ABSENT:
                factory = parameters[at].default_factory
                value = parameters[at].default if factory is MISSING else factory()
            set_slot(instance, slots[at], value)
        return True

    def __init__(self: Any, /, *args: Any, **flat: Any) -> None:
        slots = find_slots(self) if is_simple else None
        keywords: Any = flat
        others: Any = ()
        if slots is not None and len(args) == len(slots) and not keywords:
            set_slots(self, slots, args)
        elif slots is not None and keywords and keywords[::2] == positional[len(args) :]:
            set_slots(self, slots, args + keywords[1::2])
        elif slots is None or not store_placed(self, slots, args, keywords):
            given = bound_arguments(title, positional, keyword_only, optional, args, keywords_to_dict(keywords))
            others = store_each(self, given)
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
    find_slots = _slot_finder(names, False)

    def compare(self: object, other: object) -> Any:
        if not same(class_of(other), class_of(self)):
            return NotImplemented
        slots = find_slots(self)
        left = None if slots is None else get_slots(self, slots)
        right = None if left is None else get_slots(other, slots)
        return holds(_values_of(self, names), _values_of(other, names)) if right is None else holds(left, right)

    return compare


def _orderings(names: tuple[str, ...]) -> dict[str, Any]:
    return {
        "__lt__": _comparer(names, lambda left, right: left < right),
        "__le__": _comparer(names, lambda left, right: left <= right),
        "__gt__": _comparer(names, lambda left, right: left > right),
        "__ge__": _comparer(names, lambda left, right: left >= right),
    }


def _hasher(names: tuple[str, ...]) -> Any:
    find_slots = _slot_finder(names, False)

    def __hash__(self: object) -> int:
        slots = find_slots(self)
        values = None if slots is None else get_slots(self, slots)
        return hash_of(_values_of(self, names) if values is None else values)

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
