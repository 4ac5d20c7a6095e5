# The module `copy`. An instance is copied by taking it apart as `__reduce__` does, and building it again.
from typing import Any

from ..core.descriptors import Property
from ..core.dict_views import _View
from ..core.errors import unsupported
from ..core.functions import is_built_in_callable, method_descriptor
from ..core.holders import is_holder, plain
from ..core.importing import Module
from ..core.lists import listed
from ..core.members import bound_member, inherits, own_cells, search_cell
from ..core.named_tuples import _NamedTuple
from ..core.objects import NotImplementedType, ellipsis
from ..core.primitives import ABSENT, class_data, class_of, get_slot, is_dict, is_instance, is_list, is_method, is_set
from ..core.primitives import is_text, is_tuple, list_append, make_method, method_parts, to_tuple
from ..core.protocols import type_name
from ..core.ranges import Range
from ..core.reflection import own_attributes, restore_attributes
from ..core.set_algebra import is_any_set
from ..core.slices import Slice
from ..core.tuples import plain_tuple


class Error(Exception):
    pass


error = Error


def _is_atom(value: object) -> bool:
    if is_instance(value):
        return class_of(value) in (Range, Property, NotImplementedType, ellipsis, method_descriptor)
    return not (is_tuple(value) or is_list(value) or is_dict(value) or is_any_set(value) or is_method(value))


def _hook(value: object, name: str) -> Any:
    """Those of `object` are left to `_usual_parts`."""
    cell = search_cell(class_data(class_of(value)).linearisation[:-1], 0, name)
    return ABSENT if cell is None else bound_member(cell, value)


def _check_copyable(value: object) -> None:
    if class_of(value) is Module or inherits(class_of(value), _View) or type_name(value) == "generator":
        raise TypeError(f"cannot pickle '{type_name(value)}' object")
    if plain_tuple(value) is not None or is_holder(value):
        return
    for name, slot in class_data(class_of(value)).slot_numbers.items():
        if name[0] == "$" and name[1] != "$" and get_slot(value, slot) is not ABSENT:
            unsupported(f"Lockstep cannot copy a `{type_name(value)}`")


def _made_anew(cls: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    return cls.__new__(cls, *arguments, **keywords)


def _new_arguments(value: Any) -> tuple[tuple[Any, ...], dict[str, Any]]:
    if _hook(value, "__getnewargs_ex__") is not ABSENT:
        arguments, keywords = value.__getnewargs_ex__()
        return arguments, keywords
    owner = [each for each in class_data(class_of(value)).linearisation if "__getnewargs__" in own_cells(each)]
    if owner:
        return value.__getnewargs__(), {}
    if plain_tuple(value) is not None:
        return value._items if inherits(class_of(value), _NamedTuple) else (value._items,), {}
    return (plain(value),) if _is_atom(plain(value)) else (), {}


def _usual_parts(value: Any) -> tuple[Any, ...]:
    held = plain(value)
    state = own_attributes(value) or None if _hook(value, "__getstate__") is ABSENT else value.__getstate__()
    if isinstance(value, BaseException):
        return class_of(value), value.args, state
    if is_any_set(held):
        return class_of(value), (listed(held),), state
    if class_of(value) is Slice:
        return Slice, (value.start, value.stop, value.step)
    if _hook(value, "__getstate__") is ABSENT:
        _check_copyable(value)
    items = iter(value) if is_list(held) else None
    pairs = iter(value.items()) if is_dict(held) else None
    return _made_anew, (class_of(value), *_new_arguments(value)), state, items, pairs


def _parts(value: object) -> Any:
    if _hook(value, "__reduce_ex__") is not ABSENT:
        return _hook(value, "__reduce_ex__")(4)
    return _usual_parts(value) if _hook(value, "__reduce__") is ABSENT else _hook(value, "__reduce__")()


def _rebuilt(value: object, memo: Any) -> Any:
    """With no memo, the copy is shallow."""
    parts = _parts(value)
    if is_text(parts):
        return value

    def part(each: Any) -> Any:
        return each if memo is None else deepcopy(each, memo)

    maker, arguments, state, items, pairs = tuple(parts) + (None,) * (5 - len(parts))
    made = maker(*[part(each) for each in arguments])
    if memo is not None:
        memo[id(value)] = made
    if state is not None and _hook(made, "__setstate__") is not ABSENT:
        made.__setstate__(part(state))
    elif state is not None:
        for attributes in part(state) if is_tuple(state) else (part(state),):
            restore_attributes(made, attributes or {})
    for item in items or ():
        made.append(part(item))
    for key, item in pairs or ():
        key = part(key)
        made[key] = part(item)
    return made


def copy(x: Any) -> Any:
    if is_list(x) or is_dict(x) or is_set(x):
        return x.copy()
    if not is_instance(x) or _is_atom(x) or class_of(x) is Slice:
        return x
    return _rebuilt(x, None) if _hook(x, "__copy__") is ABSENT else _hook(x, "__copy__")()


def _deep_tuple(value: tuple[Any, ...], memo: dict[int, Any]) -> Any:
    items = [deepcopy(item, memo) for item in value]
    if id(value) in memo:  # It is within one of its own items.
        return memo[id(value)]
    return value if all(items[at] is value[at] for at in range(len(items))) else to_tuple(items)


def _deep_copy(value: Any, memo: dict[int, Any]) -> Any:
    made: Any
    if is_list(value):
        made = memo[id(value)] = []
        for item in value:
            list_append(made, deepcopy(item, memo))
    elif is_dict(value):
        made = memo[id(value)] = {}
        for key, item in value.items():
            made[deepcopy(key, memo)] = deepcopy(item, memo)
    elif is_tuple(value):
        made = _deep_tuple(value, memo)
    elif is_any_set(value):
        made = class_of(value)([deepcopy(item, memo) for item in value])
    elif is_method(value):
        function, receiver = method_parts(value)
        made = value if is_built_in_callable(value) else make_method(function, deepcopy(receiver, memo))
    else:
        made = _rebuilt(value, memo) if _hook(value, "__deepcopy__") is ABSENT else value.__deepcopy__(memo)
    return made


def deepcopy(x: Any, memo: Any = None) -> Any:
    if _is_atom(x):
        return x
    if memo is None:
        memo = {}
    if id(x) in memo:
        return memo[id(x)]
    made = _deep_copy(x, memo)
    if made is not x:
        memo[id(x)] = made
    return made
