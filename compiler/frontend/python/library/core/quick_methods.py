# What a class remembers so that an operator can reach its special method in one step. `quick_method(value, name)` gives
# the function; or None if the class has no such member; or False if only the general way gives the right meaning.
from typing import Any

from .members import CELL_ROLE, CELL_VALUE, METHOD_MEMBER, find_cell, own_member, owner_of
from .objects import Object, Type
from .operators import has_sequence_method
from .primitives import class_data, class_of, is_class, is_instance, is_list, list_append, remember, set_traits
from .primitives import vector, vector_ref
from .protocols import class_for

# For `set_traits`.
ALWAYS_TRUE = 1
PLAIN_BY_IDENTITY = 2


def learn_quick_method(value: object, key: str) -> Any:
    """`forget_member` forgets them all."""
    name = key[2:]
    cls = value if is_class(value) else class_of(value)
    found = initialiser_of(value) if name == "$initialiser" else method_for(value, name)
    if is_instance(value) and name in ("__bool__", "__eq__", "__ne__", "__hash__"):
        set_traits(cls, traits_of(cls))
    remember(cls, is_class(value), key, vector(found))
    list_append(class_data(cls).quick_keys, key)
    return found


def method_for(value: object, name: str) -> Any:
    cls = class_for(value)
    cell = find_cell(cls, name)
    if cell is None:
        return None
    if vector_ref(cell, CELL_ROLE) != METHOD_MEMBER:
        return False
    if name in ("__add__", "__mul__") and has_sequence_method(value, name) or name == "__imul__" and is_list(value):
        return False
    # A `_source` gives what `iterate` would make from its own class's `__iter__`.
    if name == "$source" and owner_of(cls, name) is not owner_of(cls, "__iter__"):
        return False
    return vector_ref(cell, CELL_VALUE)


def initialiser_of(cls: Any) -> Any:
    """Its `__init__`, if a call of it only makes an instance and calls that. Otherwise None."""
    if not is_class(cls) or class_data(cls).creator_function is not None or own_member(cls, "__abstractmethods__", ()):
        return None
    if owner_of(class_for(cls), "__call__") is not Type or owner_of(cls, "__new__") is not Object:
        return None
    cell = find_cell(cls, "__init__")
    is_own = owner_of(cls, "__init__") is not Object and vector_ref(cell, CELL_ROLE) == METHOD_MEMBER
    return vector_ref(cell, CELL_VALUE) if is_own else None


def traits_of(cls: Any) -> int:
    is_true = find_cell(cls, "__bool__") is None and find_cell(cls, "__len__") is None
    is_plain = owner_of(cls, "__eq__") is Object and owner_of(cls, "__ne__") is Object
    is_plain = is_plain and owner_of(cls, "__hash__") is Object
    return (ALWAYS_TRUE if is_true else 0) + (PLAIN_BY_IDENTITY if is_plain else 0)
