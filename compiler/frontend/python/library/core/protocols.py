# Asking a value's class what the value can do.
from typing import Any

from .dicts import Dict
from .floats import Float
from .functions import Function, Method, builtin_function_or_method, is_built_in_callable
from .holders import plain
from .hosting import host_object
from .integers import Bool, Int
from .lists import List
from .members import ClassData, bound_member, find_cell, own_cells
from .numbers import is_integral
from .objects import NoneType, Type
from .primitives import ABSENT, abort, class_data, class_of, hash_of, identity, is_bool, is_class, is_float, is_instance
from .primitives import is_int, is_text, kind_of, length, quick_method, set_class_of, text_of
from .routines import integer_digits, text_quoted
from .sets import FrozenSet, Set
from .text import Str
from .tuples import Tuple

# A `repr` or a comparison that nests deeper than this stops the run. It could take quadratic time.
DEEPEST_NESTING = 3000

nesting_now = 0


def classes_by_kind() -> tuple[Any, ...]:
    return host_object, NoneType, Bool, Int, Float, Str, Tuple, List, Dict, Set, FrozenSet, Function, Method, Type


def class_of_fallback(value: object) -> Any:
    cls = classes_by_kind()[kind_of(value)]
    set_class_of(kind_of(value), cls)
    return cls


def class_for(value: object) -> Any:
    """The class that has its methods."""
    if is_class(value) and class_data(value).metaclass_of is not None:
        return class_data(value).metaclass_of
    return class_of(value)


def type_of(value: object) -> Any:
    if is_instance(value):
        return class_of(value)
    return builtin_function_or_method if is_built_in_callable(value) else class_for(value)


def bare_type_name(value: object) -> str:
    name: str = class_data(type_of(value)).class_name
    return name


def type_name(value: object) -> str:
    """As CPython's messages have it."""
    data: ClassData = class_data(type_of(value))
    has_full_name = data.home_module is not None and "$full_name" in own_cells(type_of(value))
    return f"{data.home_module}.{data.class_name}" if has_full_name else data.class_name


def special(value: object, name: str) -> Any:
    """A bound method of its class, or ABSENT."""
    cell = find_cell(class_for(value), name)
    return ABSENT if cell is None else bound_member(cell, value)


def can_index(value: object) -> bool:
    return is_int(value) or is_bool(value) or (is_instance(value) and quick_method(value, "__index__") is not None)


def as_index(value: Any) -> int:
    if is_int(value):
        return value
    if is_bool(value):
        return +value
    if is_int(held := plain(value)):
        return held
    if not can_index(value):
        raise TypeError(f"'{type_name(value)}' object cannot be interpreted as an integer")
    result = plain(special(value, "__index__")())
    if not is_integral(result):
        raise TypeError(f"__index__ returned non-int (type {type_name(result)})")
    return +result


def truth_fallback(value: object) -> bool:
    quick = quick_method(value, "__bool__")
    if quick is None:
        measure = quick_method(value, "__len__")
        if not measure:
            return measure is None or length_fallback(value) != 0
        size = measure(value)
        return (size if is_int(size) and size >= 0 else checked_length(size)) != 0
    result = quick(value) if quick else special(value, "__bool__")()
    if not is_bool(result):
        raise TypeError(f"__bool__ should return bool, returned {type_name(result)}")
    return result


def length_fallback(value: object) -> int:
    quick = quick_method(value, "__len__")
    if quick is None:
        raise TypeError(f"object of type '{type_name(value)}' has no len()")
    result = quick(value) if quick else special(value, "__len__")()
    return result if is_int(result) and result >= 0 else checked_length(result)


def checked_length(result: object) -> int:
    size = as_index(result)
    if size < 0:
        raise ValueError("__len__() should return >= 0")
    return size


def hash_of_fallback(value: object) -> int:
    quick = quick_method(value, "__hash__")
    if not quick and special(value, "__hash__") is None:
        raise TypeError(f"unhashable type: '{type_name(value)}'")
    result = quick(value) if quick else special(value, "__hash__")()
    if is_int(result) and result != -1:
        return result
    result = plain(result)
    if not is_integral(result):
        raise TypeError("__hash__ method should return an integer")
    return -2 if result == -1 else +result


def identity_fallback(value: object) -> int:
    """For a value that is identical to all those that look like it."""
    return (1 << 41) + hash_of(repr(value))


def go_deeper() -> None:
    global nesting_now
    if nesting_now == DEEPEST_NESTING:
        abort("depth", f"a value nests more than {DEEPEST_NESTING} levels deep, too deep to show or compare", None)
    nesting_now += 1


def come_back() -> None:
    global nesting_now
    nesting_now -= 1


def text_from(value: object, name: str) -> str:
    go_deeper()
    try:
        result = plain(special(value, name)())
    finally:
        come_back()
    if not is_text(result):
        raise TypeError(f"{name} returned non-string (type {type_name(result)})")
    return result


def text_of_fallback(value: object) -> str:
    if is_bool(value):
        return "True" if value else "False"
    return text_from(value, "__str__" if is_instance(value) else "__repr__")


def repr(value: object, /) -> str:
    if is_int(value) or is_float(value):
        return text_of(value)
    return text_quoted(value) if is_text(value) else text_from(value, "__repr__")


def len(value: object, /) -> int:
    return length(value)


def hash(value: object, /) -> int:
    return hash_of(value)


def id(value: object, /) -> int:
    return 0x7F0000000000 + 16 * identity(value)


def address_of(value: object) -> str:
    return "0x" + integer_digits(id(value), 16)
