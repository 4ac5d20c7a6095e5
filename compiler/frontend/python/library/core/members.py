# What a class is made of, and finding its members.
from dataclasses import dataclass
from typing import Any

from .descriptors import ClassMethod, Property, StaticMethod
from .errors import unsupported
from .functions import is_built_in_function
from .primitives import ABSENT, class_data, class_of, is_class, is_function, is_instance, join_texts, list_append
from .primitives import list_resize, make_class, make_method, remember, set_traits, table_clear, table_find
from .primitives import table_remove, table_value, to_tuple, vector, vector_ref, vector_set
from .protocols import class_for, special

# A member is kept in a cell: a vector of these.
CELL_VALUE = 0
CELL_OWNER = 1
CELL_ROLE = 2

# What a member does when it is read from an instance.
PLAIN_MEMBER = 0
METHOD_MEMBER = 1
DESCRIPTOR = 2
DATA_DESCRIPTOR = 3

# A call of a class with more arguments than this takes the general way.
MOST_QUICK_ARGUMENTS = 7

MOST_FORESEEN_SLOTS = 64


@dataclass
class ClassData:
    class_name: str
    qualified_name: str
    base_classes: tuple[Any, ...]
    # The class and all its bases, in the order that they are searched.
    linearisation: tuple[Any, ...]
    # None stands for `type`.
    metaclass_of: Any
    # The `_new` that it has or inherits, or None.
    creator_function: Any
    constructor_vector: Any
    member_cells: dict[str, Any]
    # What a search for each name gave: a cell, or None.
    found_cells: dict[str, Any]
    slot_numbers: dict[str, int]
    subclass_list: list[Any]
    # How many slots its instances start with, and those of their names that the compiler foresaw.
    slot_count: int
    stored_names: tuple[str, ...]
    # These two are emptied when any member changes: some of the names that it remembers, and answers about members.
    quick_keys: list[str]
    derived_facts: dict[Any, Any]
    # Only the library's classes have these. The function gives their members, and is None once it has been called.
    home_module: str | None
    member_source: Any
    missing_names: str


def blank_class(name: str, bases: tuple[Any, ...], metaclass: Any, creator: Any, slots: int) -> Any:
    for base in bases:
        slots = min(slots + class_data(base).slot_count, MOST_FORESEEN_SLOTS)
        if metaclass is None:
            metaclass = class_data(base).metaclass_of
    quick = creator if metaclass is None else None
    constructors = vector(quick, quick, quick, quick, quick, quick, quick, quick)
    data = ClassData(
        name, name, bases, (), metaclass, creator, constructors, {}, {}, {}, [], slots, (), [], {}, None, None, ""
    )
    cls = make_class(name, data, constructors, slots)
    data.linearisation = (cls,) + (class_data(bases[0]).linearisation if len(bases) == 1 else merged_bases(bases))
    return cls


def library_class(
    name: str, module: str, bases: Any, metaclass: Any, creator: Any, members: Any, missing: str, slots: int
) -> Any:
    cls = blank_class(name, bases, metaclass, creator, slots)
    data = class_data(cls)
    data.home_module = module
    data.member_source = members
    data.missing_names = missing
    for base in bases:
        list_append(class_data(base).subclass_list, cls)
    return cls


def add_members(cls: Any, more: Any, missing: str) -> None:
    """For a class of the base, before any member is looked for."""
    data = class_data(cls)
    first = data.member_source
    data.member_source = lambda: first() + more()
    data.missing_names = missing


def merged_bases(bases: tuple[Any, ...]) -> tuple[Any, ...]:
    """C3: takes in turn the first head of an order that is in no order's tail."""
    orders = [class_data(base).linearisation for base in bases] + [bases]
    merged: list[Any] = []
    while True:
        orders = [order for order in orders if order]
        if not orders:
            return to_tuple(merged)
        free = [order[0] for order in orders if not [other for other in orders if order[0] in other[1:]]]
        if not free:
            names = join_texts(", ", [key for key in {class_data(order[0]).class_name: 0 for order in orders}])
            raise TypeError(f"Cannot create a consistent method resolution\norder (MRO) for bases {names}")
        list_append(merged, free[0])
        orders = [order[1:] if order[0] is free[0] else order for order in orders]


def is_library_class(cls: Any) -> bool:
    return class_data(cls).home_module is not None


def inherits(cls: Any, base: Any) -> bool:
    return is_class(base) and base in class_data(cls).linearisation


def role_of(member: Any) -> int:
    if is_function(member):
        return PLAIN_MEMBER if is_built_in_function(member) else METHOD_MEMBER
    if not is_instance(member):
        return PLAIN_MEMBER
    cls = class_of(member)
    # These cannot be asked, as they may be in the middle of getting their own members.
    if cls is Property:
        return DATA_DESCRIPTOR
    if cls is ClassMethod or cls is StaticMethod:
        return DESCRIPTOR
    if find_cell(cls, "__get__") is None:
        return PLAIN_MEMBER
    return DESCRIPTOR if find_cell(cls, "__set__") is None and find_cell(cls, "__delete__") is None else DATA_DESCRIPTOR


def own_cells(cls: Any) -> dict[str, Any]:
    data: ClassData = class_data(cls)
    source = data.member_source
    if source is not None:
        members = source()
        data.member_source = None
        for at in range(0, len(members), 2):
            member = members[at + 1]
            role = METHOD_MEMBER if is_function(member) else role_of(member)
            data.member_cells[members[at]] = vector(member, cls, role)
        if "$holds" in data.member_cells:
            vector_ref(data.member_cells["$holds"], CELL_VALUE)(cls)
    return data.member_cells


def own_member(cls: Any, name: str, default: Any) -> Any:
    cells = own_cells(cls)
    return vector_ref(cells[name], CELL_VALUE) if name in cells else default


def search_cell(classes: tuple[Any, ...], start: int, name: str) -> Any:
    for at in range(start, len(classes)):
        cells = own_cells(classes[at])
        entry = table_find(cells, name)
        if entry >= 0:
            return table_value(cells, entry)
        data = class_data(classes[at])
        if data.home_module is not None and " " not in name and f" {name} " in data.missing_names:
            owner = class_data(classes[0]) if data.class_name[0] == "_" else data  # A hidden class is not named.
            way_round = "; use `getattr` and `setattr`, or `dataclasses.asdict`" if name == "__dict__" else ""
            unsupported(f"Lockstep lacks `{owner.class_name}.{name}`{way_round}")
    return None


def find_cell(cls: Any, name: str) -> Any:
    found = class_data(cls).found_cells
    entry = table_find(found, name)
    if entry >= 0:
        return table_value(found, entry)
    cell = search_cell(class_data(cls).linearisation, 0, name)
    found[name] = cell
    return cell


def find_member(cls: Any, name: str) -> Any:
    cell = find_cell(cls, name)
    return ABSENT if cell is None else vector_ref(cell, CELL_VALUE)


def owner_of(cls: Any, name: str) -> Any:
    """Of a member that it has."""
    return vector_ref(find_cell(cls, name), CELL_OWNER)


def bound_member(cell: Any, value: Any) -> Any:
    member = vector_ref(cell, CELL_VALUE)
    role = vector_ref(cell, CELL_ROLE)
    if role == METHOD_MEMBER:
        return make_method(member, value)
    if role == PLAIN_MEMBER:
        return member
    if class_of(member) is Property and member._getter is not None:
        return member._getter(value)
    return special(member, "__get__")(value, class_for(value))


def store_member(cls: Any, name: str, member: Any) -> None:
    """With ABSENT, it removes the member, if there is one."""
    cells = own_cells(cls)
    role = role_of(member)
    entry = table_find(cells, name)
    if member is ABSENT and entry < 0:
        return
    if member is ABSENT:
        table_remove(cells, entry)
    elif entry >= 0 and role == vector_ref(table_value(cells, entry), CELL_ROLE) == PLAIN_MEMBER and name[:2] != "__":
        # Whatever has remembered the cell sees the change.
        return vector_set(table_value(cells, entry), CELL_VALUE, member)
    else:
        cells[name] = vector(member, cls, role)
    forget_member(cls, name)


def forget_member(cls: Any, name: str) -> None:
    data = class_data(cls)
    entry = table_find(data.found_cells, name)
    if entry >= 0:
        table_remove(data.found_cells, entry)
    remember(cls, False, name, ABSENT)
    remember(cls, True, name, ABSENT)
    for key in data.quick_keys:
        remember(cls, False, key, ABSENT)
        remember(cls, True, key, ABSENT)
    list_resize(data.quick_keys, 0)
    table_clear(data.derived_facts)
    set_traits(cls, 0)
    if name == "__setattr__":
        for each in data.slot_numbers:
            remember(cls, False, each, ABSENT)
    if name == "__init__" or name == "__new__" or name == "__abstractmethods__":
        set_constructors(cls, ())
    for subclass in data.subclass_list:
        forget_member(subclass, name)


def set_constructors(cls: Any, functions: tuple[Any, ...]) -> None:
    """By the number of arguments. A call that has none goes to `call_class`."""
    for count in range(MOST_QUICK_ARGUMENTS + 1):
        vector_set(class_data(cls).constructor_vector, count, functions[count] if count < len(functions) else None)
