# Reading and writing attributes. What is found here is remembered by the class, so that next time the instruction
# needs no help. A name that starts with `$` is a private one of the library's.
from typing import Any, cast

from .classes import refuse_lacked_hook
from .descriptors import ClassMethod, Property, StaticMethod, Super, super_attribute
from .errors import unsupported
from .functions import method_descriptor
from .holders import plain
from .importing import Module, special_of_module
from .members import CELL_OWNER, CELL_ROLE, CELL_VALUE, DATA_DESCRIPTOR, DESCRIPTOR, METHOD_MEMBER, PLAIN_MEMBER
from .members import bound_member, find_cell, find_member, is_library_class, own_cells, own_member, owner_of
from .members import store_member
from .objects import Object, is_hidden_class
from .primitives import ABSENT, apply, class_data, class_of, get_slot, is_class, is_instance, is_text, list_append
from .primitives import make_method, remember, set_slot, table_find, table_value, vector, vector_ref
from .protocols import class_for, special, type_name
from .quick_methods import learn_quick_method


def get_attribute_fallback(value: object, name: str) -> Any:
    if len(name) > 2 and name[1] == "?" and name[0] == "$":
        return learn_quick_method(value, name)
    found = find_attribute(value, name)
    if found is ABSENT:
        raise attribute_error(value, name)
    return found


def get_method_fallback(value: object, name: str) -> Any:
    return make_method(get_attribute_fallback(value, name), ABSENT)


def set_attribute_fallback(value: object, owner: object, name: str) -> None:
    if name[:1] == "$" and name[:2] != "$$":
        slot = new_slot(class_of(owner), name)
        remember(class_of(owner), False, name, slot)
        set_slot(owner, slot, value)
    else:
        special(owner, "__setattr__")(written_name(name), value)


def delete_attribute(owner: object, name: str) -> None:
    special(owner, "__delattr__")(name)


def attribute_key(name: object) -> str:
    """Keeps a name that the program computes apart from the private ones."""
    if not is_text(name):
        if is_text(plain(name)):
            return attribute_key(plain(name))
        raise TypeError(f"attribute name must be string, not '{type_name(name)}'")
    return "$" + name if name != "" and name[0] == "$" else name


def written_name(key: str) -> str:
    return key[1:] if key[:2] == "$$" else key


def attribute_error(value: object, name: str) -> Any:
    subject = f"type object '{class_data(value).class_name}'" if is_class(value) else f"'{type_name(value)}' object"
    return missing_attribute(f"{subject} has no attribute '{written_name(name)}'", value, name)


def missing_attribute(message: str, value: object, name: str) -> Any:
    error: Any = AttributeError(message)
    error._owner = value
    error._name = written_name(name)
    return error


def find_attribute(value: object, name: str) -> Any:
    """ABSENT if there is none, unless a `__getattr__` raises."""
    if class_of(value) is Super and name[:1] != "$":
        return super_attribute(value, name)
    if class_of(value) is Module and name[:2] == "__":
        return special_of_module(value, name)
    hook = find_cell(class_for(value), "__getattr__")
    try:
        found = class_attribute(value, name) if is_class(value) else plain_attribute(value, name)
        if found is not ABSENT or hook is None:
            return found
    except AttributeError:
        if hook is None:
            raise
    return bound_member(hook, value)(written_name(name))


def plain_attribute(value: object, name: str) -> Any:
    cls = class_of(value)
    cell = find_cell(cls, name)
    role = PLAIN_MEMBER if cell is None else vector_ref(cell, CELL_ROLE)
    if role == DATA_DESCRIPTOR:
        member = vector_ref(cell, CELL_VALUE)
        # An AttributeError from the getter would have to go on to a `__getattr__`.
        if class_of(member) is Property and member._getter is not None and find_cell(cls, "__getattr__") is None:
            remember(cls, False, name, vector(ABSENT, member._getter))
            if name not in class_data(cls).quick_keys:  # `getattr` comes here every time.
                list_append(class_data(cls).quick_keys, name)
        return bound_member(cell, value)
    slot = slot_number(cls, name)
    if slot >= 0:
        stored = get_slot(value, slot)
        if stored is not ABSENT:
            remember(cls, False, name, slot if is_stored_plainly(cls, name) else -1 - slot)
            return stored
    if cell is None:
        return ABSENT
    found = bound_member(cell, value)
    if slot < 0 and role != DESCRIPTOR:
        remember(cls, False, name, cell if role == PLAIN_MEMBER else vector_ref(cell, CELL_VALUE))
    elif slot < 0 and binds_to_class(vector_ref(cell, CELL_VALUE)):
        remember(cls, False, name, vector(found))
    return found


def binds_to_class(member: Any) -> bool:
    """Whether it gives the same whichever instance it is read from."""
    cls = class_of(member)
    return cls is StaticMethod or (cls is ClassMethod and not is_instance(member._function))


def class_attribute(cls: Any, name: str) -> Any:
    of_metaclass = find_cell(class_for(cls), name)
    if of_metaclass is not None and vector_ref(of_metaclass, CELL_ROLE) == DATA_DESCRIPTOR:
        return bound_member(of_metaclass, cls)
    cell = find_cell(cls, name)
    if cell is None:
        if has_declared_slot(cls, name):
            unsupported(f"Lockstep lacks the descriptor of a slot, `{class_data(cls).class_name}.{name}`")
        return ABSENT if of_metaclass is None else bound_member(of_metaclass, cls)
    found = member_of_class(cell, cls)
    if found is vector_ref(cell, CELL_VALUE) and vector_ref(cell, CELL_ROLE) < DESCRIPTOR:
        remember(cls, True, name, cell)
    elif vector_ref(cell, CELL_ROLE) == METHOD_MEMBER or binds_to_class(vector_ref(cell, CELL_VALUE)):
        remember(cls, True, name, vector(found))
    return found


def member_of_class(cell: Any, cls: Any) -> Any:
    member = vector_ref(cell, CELL_VALUE)
    role = vector_ref(cell, CELL_ROLE)
    if role >= DESCRIPTOR:
        return special(member, "__get__")(None, cls)
    # The methods of a built-in class count on what `self` is.
    owner = vector_ref(cell, CELL_OWNER)
    if role == METHOD_MEMBER and owner is not Object and class_data(owner).home_module == "builtins":
        return method_descriptor(member, cls if is_hidden_class(owner) and is_library_class(cls) else owner)
    return member


def slot_number(cls: Any, name: str) -> int:
    slots = class_data(cls).slot_numbers
    entry = table_find(slots, name)
    return -1 if entry < 0 else cast(int, table_value(slots, entry))


def new_slot(cls: Any, name: str) -> int:
    slots: dict[str, int] = class_data(cls).slot_numbers
    if name not in slots:
        slots[name] = len(slots)
        remember(cls, False, name, ABSENT)
    return slots[name]


def is_stored_plainly(cls: Any, name: str) -> bool:
    """If not, the class must remember the slot as one that may only be read."""
    return owner_of(cls, "__setattr__") is Object and storing_descriptor(cls, name) is None


def storing_descriptor(cls: Any, name: str) -> Any:
    member = find_member(cls, name)
    if not is_instance(member):
        return None
    return None if special(member, "__set__") is ABSENT and special(member, "__delete__") is ABSENT else member


def has_declared_slot(cls: Any, name: str) -> bool:
    for each in class_data(cls).linearisation:
        if name in own_member(each, "$slots", ()):
            return True
    return False


def store_plain_attribute(owner: object, name: str, value: object) -> None:
    """With ABSENT, it deletes the attribute."""
    cls = class_for(owner)
    descriptor = storing_descriptor(cls, name)
    if descriptor is not None:
        hook = "__delete__" if value is ABSENT else "__set__"
        if special(descriptor, hook) is ABSENT:
            raise AttributeError(hook)
        apply(special(descriptor, hook), (owner,) if value is ABSENT else (owner, value), ())
    elif is_class(owner):
        store_class_attribute(owner, name, value)
    elif slot_number(cls, name) < 0 and find_cell(cls, "$is_open") is None and not has_declared_slot(cls, name):
        if find_cell(cls, name) is not None:
            raise AttributeError(f"'{type_name(owner)}' object attribute '{name}' is read-only")
        raise attribute_error(owner, name)
    elif value is ABSENT and (slot_number(cls, name) < 0 or get_slot(owner, slot_number(cls, name)) is ABSENT):
        raise AttributeError(name) if has_declared_slot(cls, name) else attribute_error(owner, name)
    else:
        slot = new_slot(cls, name)
        if is_stored_plainly(cls, name):
            remember(cls, False, name, slot)
        set_slot(owner, slot, value)


def store_class_attribute(cls: Any, name: str, value: object) -> None:
    if is_library_class(cls):
        if class_data(cls).home_module != "builtins":
            unsupported(f"Lockstep cannot change the class `{class_data(cls).class_name}`")
        raise TypeError(f"cannot set '{name}' attribute of immutable type '{class_data(cls).class_name}'")
    if name not in own_cells(cls) and has_declared_slot(cls, name):
        unsupported(f"Lockstep cannot replace the descriptor of a slot, `{class_data(cls).class_name}.{name}`")
    if value is ABSENT and name not in own_cells(cls):
        raise attribute_error(cls, name)
    refuse_lacked_hook(name)
    store_member(cls, name, value)
