# What the operators mean for the values that their instructions leave to the library.
from typing import Any, NoReturn

from .attributes import member_of_class
from .holders import plain
from .iteration import is_iterable
from .members import CELL_OWNER, CELL_ROLE, CELL_VALUE, METHOD_MEMBER, bound_member, find_cell, inherits
from .members import is_library_class, owner_of
from .primitives import ABSENT, class_data, class_of, is_class, is_dict, is_float, is_instance, is_int, is_list
from .primitives import quick_method, same, vector_ref
from .protocols import can_index, class_for, special, type_name
from .sequences import has_item, is_built_in_sequence
from .set_algebra import is_any_set
from .slices import make_slice


def ask(value: object, name: str, other: object) -> Any:
    """An empty name stands for a method that has declined already."""
    cell = find_cell(class_for(value), name) if name else None
    if cell is None:
        return NotImplemented
    if not is_instance(value) and not is_class(value) and name != "__iadd__" and name != "__mod__":
        other = plain(other)
    if vector_ref(cell, CELL_ROLE) == METHOD_MEMBER:
        return vector_ref(cell, CELL_VALUE)(value, other)
    return bound_member(cell, value)(other)


def ask_in_turn(first: object, name: str, second: object, reflected: str) -> Any:
    result = ask(first, name, second)
    return ask(second, reflected, first) if result is NotImplemented else result


def is_of_subclass(value: object, other: object) -> bool:
    return is_instance(value) and class_of(value) is not class_of(other) and inherits(class_of(value), class_of(other))


def try_operator(left: object, right: object, name: str, reflected: str) -> Any:
    cls = class_of(left)
    if class_of(right) is cls:
        return ask(left, name, right)
    if is_of_subclass(right, left) and find_cell(class_of(right), reflected) is not find_cell(cls, reflected):
        return ask_in_turn(right, reflected, left, name)
    return ask_in_turn(left, name, right, reflected)


def has_sequence_method(value: object, name: str) -> bool:
    """Whether it has the `+` or `*` of a text, tuple or list. Those are tried last, and raise their own errors."""
    if not is_built_in_sequence(value) or name not in ("__add__", "__mul__", "__rmul__"):
        return False
    return is_library_class(owner_of(class_of(value), name))


def operate_on_sequence(left: object, right: object, name: str, reflected: str) -> Any:
    is_left = has_sequence_method(left, name)
    result = NotImplemented if is_left else ask(left, name, right)
    if result is NotImplemented and not has_sequence_method(right, reflected):
        result = ask(right, reflected, left)
    if result is not NotImplemented:
        return result
    other = right if is_left else left
    if reflected == "__rmul__" and not can_index(other):
        raise TypeError(f"can't multiply sequence by non-int of type '{type_name(other)}'")
    return ask(left, name, right) if is_left else ask(right, reflected, left)


def is_scaling(left: object, right: object, reflected: str) -> bool:
    """Whether it is like `2 * vector`, where the number is sure to decline and the program's own method comes next."""
    if not (is_int(left) or is_float(left)) or not is_instance(right) or plain(right) is not right:
        return False
    cell = find_cell(class_of(right), reflected)
    return cell is not None and not is_library_class(vector_ref(cell, CELL_OWNER))


def operate(left: object, right: object, symbol: str, name: str, reflected: str) -> Any:
    if is_scaling(left, right, reflected):
        result = ask(right, reflected, left)
    elif has_sequence_method(left, name) or has_sequence_method(right, reflected):
        return operate_on_sequence(left, right, name, reflected)
    else:
        result = try_operator(left, right, name, reflected)
    return refuse_operands(left, right, symbol) if result is NotImplemented else result


def refuse_operands(left: object, right: object, symbol: str) -> NoReturn:
    shown = "** or pow()" if symbol == "**" else symbol
    raise TypeError(f"unsupported operand type(s) for {shown}: '{type_name(left)}' and '{type_name(right)}'")


def operate_in_place(left: object, right: object, symbol: str, name: str, reflected: str, in_place: str) -> Any:
    if is_int(left) or is_float(left):
        return operate(left, right, symbol, name, reflected)
    changes_list = is_list(left) and (name == "__add__" or (name == "__mul__" and can_index(right)))
    asks_right_first = changes_list and is_instance(right) and not is_built_in_sequence(right)
    result = ask(right, reflected, left) if asks_right_first else NotImplemented
    if result is NotImplemented and (changes_list or not is_list(left)):
        result = ask(left, in_place, right)
    if result is NotImplemented and has_sequence_method(right, reflected) and not is_built_in_sequence(left):
        # For such a left side, CPython does not fall back on repeating the right one.
        if is_instance(left) or is_dict(left) or is_any_set(left):
            result = ask(left, name, right)
            return refuse_operands(left, right, symbol) if result is NotImplemented else result
    return operate(left, right, symbol, name, reflected) if result is NotImplemented else result


def operate_on_one(value: object, symbol: str, name: str) -> Any:
    method = special(value, name)
    if method is ABSENT:
        raise TypeError(f"bad operand type for unary {symbol}: '{type_name(value)}'")
    return method()


def relate(left: object, right: object, symbol: str, name: str, reflected: str) -> Any:
    if is_instance(right):
        quick_method(right, "__eq__")  # Its class then has its traits, which may spare the next call.
    if name == "" and same(class_of(left), class_of(right)):
        result = ask(right, reflected, left)
    elif is_of_subclass(right, left):
        result = ask_in_turn(right, reflected, left, name)
    else:
        result = ask_in_turn(left, name, right, reflected)
    if result is not NotImplemented:
        return result
    if symbol == "==" or symbol == "!=":
        return (left is right) == (symbol == "==")
    raise TypeError(f"'{symbol}' not supported between instances of '{type_name(left)}' and '{type_name(right)}'")


def contains_fallback(value: object, container: Any) -> bool:
    if quick := quick_method(container, "__contains__"):
        return True if quick(container, value) else False
    method = special(container, "__contains__")
    if method is None:
        raise TypeError(f"'{type_name(container)}' object is not a container")
    if method is not ABSENT:
        return True if method(value) else False
    if not is_iterable(container):
        raise TypeError(f"argument of type '{type_name(container)}' is not iterable")
    return has_item(container, value)


def subscript_fallback(container: object, index: object) -> Any:
    if quick := quick_method(container, "__getitem__"):
        return quick(container, index)
    method = special(container, "__getitem__")
    if method is not ABSENT:
        return method(index)
    if not is_class(container):
        raise TypeError(f"'{type_name(container)}' object is not subscriptable")
    if find_cell(container, "__class_getitem__") is None:
        raise TypeError(f"type '{class_data(container).class_name}' is not subscriptable")
    return member_of_class(find_cell(container, "__class_getitem__"), container)(index)


def slice_fallback(container: object, start: object, stop: object, step: object) -> Any:
    return subscript_fallback(container, make_slice(start, stop, step))


def store_subscript_fallback(value: object, container: object, index: object) -> None:
    if quick := quick_method(container, "__setitem__"):
        quick(container, index, value)
        return
    method = special(container, "__setitem__")
    if method is ABSENT:
        if special(container, "__delitem__") is not ABSENT:
            raise AttributeError("__setitem__")
        raise TypeError(f"'{type_name(container)}' object does not support item assignment")
    method(index, value)


def delete_item(container: object, index: object) -> None:
    if quick := quick_method(container, "__delitem__"):
        quick(container, index)
        return
    method = special(container, "__delitem__")
    if method is ABSENT:
        if special(container, "__setitem__") is not ABSENT:
            raise AttributeError("__delitem__")
        is_indexed = can_index(index) and (is_built_in_sequence(container) or is_instance(container))
        verb = "doesn't" if is_indexed and special(container, "__getitem__") is not ABSENT else "does not"
        raise TypeError(f"'{type_name(container)}' object {verb} support item deletion")
    method(index)
