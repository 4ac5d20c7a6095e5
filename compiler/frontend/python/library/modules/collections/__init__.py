# The package `collections`. Each of its classes has a file of its own.
from typing import Any

from ...core.members import find_cell
from ...core.primitives import class_of, is_dict
from ...core.protocols import type_of
from ...core.reflection import own_attributes

__lacks__ = "UserList UserString"


def _rebuilding(value: Any, arguments: tuple[Any, ...], items: Any, pairs: Any) -> tuple[Any, ...]:
    """For `__reduce__`."""
    return type_of(value), arguments, own_attributes(value) or None, items, pairs


def _is_mapping(value: object) -> bool:
    return is_dict(value) or find_cell(class_of(value), "$is_mapping") is not None
