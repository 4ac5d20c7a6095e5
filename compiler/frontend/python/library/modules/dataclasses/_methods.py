# The methods that a dataclass is given. The compiler writes the most used, where it can guess the fields. Otherwise
# each is a closure over the fields that it uses.
from typing import Any, Callable

from ...core.attributes import get_attribute_fallback, has_declared_slot, new_slot, set_attribute_fallback
from ...core.attributes import store_plain_attribute, storing_descriptor
from ...core.calling import keywords_to_dict
from ...core.descriptors import inherited_attribute
from ...core.members import find_cell, own_member, owner_of
from ...core.objects import Object
from ...core.parameters import bound_arguments, has_gap, placed_arguments
from ...core.primitives import ABSENT, class_data, class_of, get_slots, hash_of, is_instance, join_texts, list_append
from ...core.primitives import same, set_slot, set_slots, table_find, table_value, to_tuple
from ...core.sequences import shown_container
from ._fields import Field, MISSING, _FIELD, _INIT_VAR

# The parts of what ordinary/records.cpp writes for a class.
_NAMES = 0
_REQUIRED = 1
_MAKE_INITIALISER = 2
_VALUES = 3
_EQUALITY = 4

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


def _written_for(cls: Any, names: tuple[str, ...]) -> Any:
    """What the compiler has written for the class, if that is for just those fields. Otherwise None."""
    written = own_member(cls, "$written_methods", None)
    return written if written is not None and written[_NAMES] == names else None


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
    written = _written_for(cls, positional)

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

    def store_frozen(instance: object, values: tuple[Any, ...]) -> None:
        slots = find_slots(instance)
        if slots is not None:
            return set_slots(instance, slots, values)
        for name, value in zip(positional, values):
            store_plain_attribute(instance, name, value)

    # The compiler's `__init__` takes None for no factory, and runs none for a frozen class.
    needs_closure = any(is_frozen or x.default_factory is None for x in parameters if x.default_factory is not MISSING)
    if is_simple and written is not None and written[_REQUIRED] == required and not needs_closure:
        factories = to_tuple([None if x.default_factory is MISSING else x.default_factory for x in parameters])
        defaults = to_tuple([each.default for each in parameters])
        hook = (lambda instance: instance.__post_init__()) if has_hook else None
        return written[_MAKE_INITIALISER](defaults, factories, store_frozen if is_frozen else None, hook)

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


def _reader(cls: Any, names: tuple[str, ...]) -> Any:
    """A function that gives a tuple of those attributes of an instance."""
    if (written := _written_for(cls, names)) is not None:
        return written[_VALUES]
    find_slots = _slot_finder(names, False)

    def read(instance: object) -> Any:
        slots = find_slots(instance)
        values = None if slots is None else get_slots(instance, slots)
        return to_tuple([get_attribute_fallback(instance, name) for name in names]) if values is None else values

    return read


def _equality(cls: Any, names: tuple[str, ...]) -> Any:
    if (written := _written_for(cls, names)) is not None:
        return written[_EQUALITY]
    read = _reader(cls, names)
    return lambda self, other: read(self) == read(other) if same(class_of(other), class_of(self)) else NotImplemented


def _orderings(cls: Any, names: tuple[str, ...]) -> dict[str, Any]:
    read = _reader(cls, names)

    def __lt__(self: object, other: object) -> Any:
        return read(self) < read(other) if same(class_of(other), class_of(self)) else NotImplemented

    def __le__(self: object, other: object) -> Any:
        return read(self) <= read(other) if same(class_of(other), class_of(self)) else NotImplemented

    def __gt__(self: object, other: object) -> Any:
        return read(self) > read(other) if same(class_of(other), class_of(self)) else NotImplemented

    def __ge__(self: object, other: object) -> Any:
        return read(self) >= read(other) if same(class_of(other), class_of(self)) else NotImplemented

    return {"__lt__": __lt__, "__le__": __le__, "__gt__": __gt__, "__ge__": __ge__}


def _hasher(cls: Any, names: tuple[str, ...]) -> Any:
    read = _reader(cls, names)
    return lambda self: hash_of(read(self))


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
