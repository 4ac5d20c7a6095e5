# The built-ins that ask about classes and attributes.
from typing import Any

from .attributes import attribute_key, delete_attribute, find_attribute, get_attribute_fallback, new_slot
from .attributes import set_attribute_fallback, written_name
from .members import CELL_ROLE, CELL_VALUE, DATA_DESCRIPTOR, METHOD_MEMBER, PLAIN_MEMBER, inherits
from .primitives import ABSENT, class_data, class_of, get_slot, is_class, is_function, is_instance, is_method, is_tuple
from .primitives import make_method, same, set_slot, table_find, table_value, vector_ref
from .protocols import special, type_of


def is_subclass(cls: Any, base: Any) -> bool:
    return inherits(cls, base) or (class_data(base).metaclass_of is not None and special(base, "$admits")(cls))


def is_among(cls: Any, kinds: Any, caller: str) -> bool:
    if is_class(kinds):
        return is_subclass(cls, kinds)
    if not is_tuple(kinds):
        members = special(kinds, "$as_classes")
        if members is ABSENT:
            noun = "a type, a tuple of types" if caller == "isinstance" else "a class, a tuple of classes"
            raise TypeError(f"{caller}() arg 2 must be {noun}, or a union")
        kinds = members(caller)
    order = class_data(cls).linearisation
    for kind in kinds:
        is_plain = is_class(kind) and class_data(kind).metaclass_of is None
        if kind in order if is_plain else is_among(cls, kind, caller):
            return True
    return False


def isinstance(value: object, kinds: Any, /) -> bool:
    cls = class_of(value)
    if not is_instance(value) and (is_function(value) or is_method(value) or is_class(value)):
        cls = type_of(value)
    if same(cls, kinds):
        return True
    if is_class(kinds) and class_data(kinds).metaclass_of is None:
        return kinds in class_data(cls).linearisation
    if is_among(cls, kinds, "isinstance"):
        return True
    if not is_class(kinds) or class_data(kinds).metaclass_of is None:
        return False
    test = special(kinds, "$admits_instance")
    return test is not ABSENT and test(value)


def issubclass(cls: Any, kinds: Any, /) -> bool:
    if is_class(cls):
        return is_among(cls, kinds, "issubclass")
    if not is_tuple(kinds):
        raise TypeError("issubclass() arg 1 must be a class")
    for kind in kinds:
        issubclass(cls, kind)  # It raises, unless all the tuples are empty.
    return False


def familiar_attribute(value: object, name: str) -> Any:
    """Of an instance of the program's own class, if that has met the name as a slot or a method. Otherwise ABSENT."""
    if not is_instance(value):
        return ABSENT
    data = class_data(class_of(value))
    entry = table_find(data.found_cells, name)
    if entry < 0 or data.home_module is not None:
        return ABSENT
    cell = table_value(data.found_cells, entry)
    role = PLAIN_MEMBER if cell is None else vector_ref(cell, CELL_ROLE)
    slot = table_find(data.slot_numbers, name)
    if slot >= 0:
        return ABSENT if role == DATA_DESCRIPTOR else get_slot(value, table_value(data.slot_numbers, slot))
    return make_method(vector_ref(cell, CELL_VALUE), value) if role == METHOD_MEMBER else ABSENT


def attribute_or(value: object, name: str, default: Any) -> Any:
    if (found := familiar_attribute(value, name)) is not ABSENT:
        return found
    try:
        found = find_attribute(value, name)
    except AttributeError:
        return default
    return default if found is ABSENT else found


def getattr(value: object, name: object, default: Any = ABSENT, /) -> Any:
    key = attribute_key(name)
    if default is not ABSENT:
        return attribute_or(value, key, default)
    found = familiar_attribute(value, key)
    return get_attribute_fallback(value, key) if found is ABSENT else found


def hasattr(value: object, name: object, /) -> bool:
    return attribute_or(value, attribute_key(name), ABSENT) is not ABSENT


def setattr(owner: object, name: object, value: object, /) -> None:
    set_attribute_fallback(value, owner, attribute_key(name))


def delattr(owner: object, name: object, /) -> None:
    delete_attribute(owner, written_name(attribute_key(name)))


def own_attributes(instance: object) -> dict[str, Any]:
    """What CPython keeps in `__dict__` and the slots, but in the order that the class first met the names."""
    slots = class_data(class_of(instance)).slot_numbers
    public = {written_name(key): get_slot(instance, slots[key]) for key in slots if key[:1] != "$" or key[:2] == "$$"}
    return {name: public[name] for name in public if public[name] is not ABSENT}


def restore_attributes(instance: object, attributes: dict[str, Any]) -> None:
    """It asks no `__setattr__` or descriptor."""
    for name in attributes:
        set_slot(instance, new_slot(class_of(instance), attribute_key(name)), attributes[name])
