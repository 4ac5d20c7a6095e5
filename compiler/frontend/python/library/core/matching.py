# The patterns of `match`. Each function gives a tuple of values for the patterns within, or None.
from typing import Any

from .attributes import attribute_key, class_attribute, slot_number
from .dicts import update_dict
from .iteration import unpack_starred
from .members import CELL_ROLE, CELL_VALUE, DATA_DESCRIPTOR, find_cell, inherits, is_library_class
from .primitives import ABSENT, class_data, class_of, get_slots, is_class, is_dict, is_instance, is_list, is_text
from .primitives import is_tuple, kind_of, list_append, same, table_find, table_value, to_tuple, unpack, vector_ref
from .protocols import class_for, classes_by_kind, type_name
from .reflection import attribute_or
from .tables import FROZEN_SET_KIND

BOOL_KIND = 2


def is_matched_as_sequence(subject: object) -> bool:
    return is_list(subject) or is_tuple(subject) or find_cell(class_of(subject), "$is_sequence") is not None


def match_sequence(subject: Any, count: int) -> Any:
    if is_tuple(subject):
        return subject if len(subject) == count else None
    if not is_matched_as_sequence(subject) or len(subject) != count:
        return None
    return unpack(subject, count) if count > 0 else ()


def match_starred(subject: Any, before: int, after: int, keeps_middle: bool) -> Any:
    if not is_matched_as_sequence(subject) or len(subject) < before + after:
        return None
    if keeps_middle:
        return unpack_starred(subject, before, after)
    size = len(subject)
    return to_tuple([subject[at] for at in range(before)] + [None] + [subject[at] for at in range(size - after, size)])


def match_mapping(subject: Any, keys: tuple[Any, ...]) -> Any:
    if not (is_dict(subject) or find_cell(class_of(subject), "$is_mapping") is not None) or len(subject) < len(keys):
        return None
    missing = object()
    found: dict[Any, Any] = {}
    for key in keys:
        if key in found:
            raise ValueError(f"mapping pattern checks duplicate key ({key!r})")
        found[key] = subject.get(key, missing)
        if found[key] is missing:
            return None
    return to_tuple([found[key] for key in keys])


def mapping_rest(subject: object, keys: tuple[Any, ...]) -> dict[Any, Any]:
    rest: dict[Any, Any] = {}
    update_dict(rest, subject)
    for key in keys:
        del rest[key]
    return rest


def match_class(subject: object, cls: Any, count: int, keywords: tuple[str, ...], pattern: int) -> Any:
    """`pattern` is negative, and no other in the program has it. A class keeps the slots that it reads by that."""
    if not (is_instance(subject) and same(class_of(subject), cls)):
        if not is_class(cls):
            raise TypeError("called match pattern must be a type")
        if not isinstance(subject, cls):
            return None
    if count == 0 and not keywords:
        return ()
    if is_instance(subject):
        known = class_data(class_of(subject)).derived_facts
        entry = table_find(known, pattern)
        if entry >= 0 and same((plan := table_value(known, entry))[0], cls):
            if (values := get_slots(subject, plan[1])) is not None:
                return values
    elif count == 1 and not keywords and same(class_of(subject), cls):
        if BOOL_KIND <= kind_of(subject) <= FROZEN_SET_KIND:
            return (subject,)
    return attributes_to_match(subject, cls, count, keywords, pattern)


def learn_pattern(subject: object, cls: Any, names: tuple[str, ...], pattern: int) -> None:
    own = class_of(subject)
    if is_library_class(own) or not inherits(own, cls) or find_cell(class_for(cls), "__match_args__"):
        return
    for name in names:
        cell = find_cell(own, name)
        if slot_number(own, name) < 0 or (cell is not None and vector_ref(cell, CELL_ROLE) == DATA_DESCRIPTOR):
            return
    class_data(own).derived_facts[pattern] = (cls, to_tuple([slot_number(own, name) for name in names]))


def is_lasting(cls: Any, positional: object) -> bool:
    """Not if a descriptor made that `__match_args__`, or if reading an attribute has replaced it."""
    cell = find_cell(cls, "__match_args__")
    return cell is not None and same(vector_ref(cell, CELL_VALUE), positional)


def attributes_to_match(subject: object, cls: Any, count: int, keywords: tuple[str, ...], pattern: int) -> Any:
    values: list[Any] = []
    names = keywords
    positional = ABSENT
    if count > 0:
        positional = class_attribute(cls, "__match_args__")
        matches_itself = positional is ABSENT and any(inherits(cls, kind) for kind in classes_by_kind()[2:-3])
        check_match_arguments(cls, () if positional is ABSENT else positional, +matches_itself, count)
        if matches_itself:
            list_append(values, subject)
        else:
            names = positional[:count] + keywords
    for at in range(len(names)):
        if not is_text(names[at]):
            raise TypeError(f"__match_args__ elements must be strings (got {type_name(names[at])})")
        if names[at] in names[:at]:
            raise TypeError(f"{class_data(cls).class_name}() got multiple sub-patterns for attribute {names[at]!r}")
        list_append(values, attribute_or(subject, attribute_key(names[at]), ABSENT))
        if values[-1] is ABSENT:
            return None
    if is_instance(subject) and len(values) == len(names) and (count == 0 or is_lasting(cls, positional)):
        learn_pattern(subject, cls, to_tuple([attribute_key(name) for name in names]), pattern)
    return to_tuple(values)


def check_match_arguments(cls: Any, positional: object, extra: int, count: int) -> None:
    name = class_data(cls).class_name
    if not is_tuple(positional):
        raise TypeError(f"{name}.__match_args__ must be a tuple (got {type_name(positional)})")
    allowed = len(positional) + extra
    if count > allowed:
        noun = "sub-pattern" if allowed == 1 else "sub-patterns"
        raise TypeError(f"{name}() accepts {allowed} positional {noun} ({count} given)")
