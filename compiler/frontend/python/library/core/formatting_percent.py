# The operator `%` on a text.
from typing import Any

from .formatting import aligned_number, aligned_text, character_for_format, digits_for_code, float_digits
from .formatting_fields import converted_for_format
from .formatting_specs import one_of_at
from .holders import plain
from .number_methods import has_minus_sign, is_finite_float
from .numbers import C_TRUNC, TOWARDS_ZERO, as_real, check_c_int, integer_of_object, is_integral, rounded_float
from .primitives import ABSENT, code_point, is_float, is_int, is_text, list_append
from .protocols import as_index, can_index, special, type_name
from .routines import integer_digits, math_of_one, text_find
from .text_arguments import TEXT_END
from .text_methods import concatenated
from .tuples import plain_tuple

Values = tuple[object, ...]


def percent_format(template: str, operand: Any) -> str:
    values = plain_tuple(operand)
    if values is None:
        values = (operand,)
    used = 0
    parts: list[str] = []
    at = 0
    while True:
        percent = text_find(template, "%", at, TEXT_END)
        if percent < 0:
            break
        list_append(parts, template[at:percent])
        at = percent + 1
        if one_of_at("%", template, at):
            list_append(parts, "%")
            at += 1
            continue
        if one_of_at("(", template, at):
            if not is_percent_mapping(operand):
                raise TypeError("format requires a mapping")
            closing = matching_parenthesis(template, at)
            values = (operand[template[at + 1 : closing]],)
            used = 0
            at = closing + 1
        flags = ""
        width = 0
        precision = -1
        if at < len(template) and template[at] not in "sdr":
            flags, width, precision, at, used = read_percent_options(template, at, values, used)
        if at == len(template):
            raise ValueError("incomplete format")
        list_append(parts, percent_field(percent_value(values, used), template, at, flags, width, precision))
        used += 1
        at += 1
    if used < len(values) and not is_percent_mapping(operand):
        raise TypeError("not all arguments converted during string formatting")
    list_append(parts, template[at:])
    return concatenated(parts)


def is_percent_mapping(operand: object) -> bool:
    is_excluded = plain_tuple(operand) is not None or is_text(plain(operand))
    return not is_excluded and special(operand, "__getitem__") is not ABSENT


def matching_parenthesis(template: str, at: int) -> int:
    still_open = 0
    while at < len(template):
        still_open += 1 if template[at] == "(" else -1 if template[at] == ")" else 0
        if still_open == 0:
            return at
        at += 1
    raise ValueError("incomplete format key")


def percent_value(values: Values, used: int) -> object:
    if used == len(values):
        raise TypeError("not enough arguments for format string")
    return values[used]


def read_percent_options(template: str, at: int, values: Values, used: int) -> tuple[str, int, int, int, int]:
    """Gives the flags, the width and the precision, and then `at` and `used` as they are after those."""
    start = at
    while one_of_at("-+ #0", template, at):
        at += 1
    flags = template[start:at]
    width, at, used = read_percent_count(template, at, values, used, "width")
    if width < 0:
        flags += "-"
        width = -width
    precision = -1
    if one_of_at(".", template, at):
        precision, at, used = read_percent_count(template, at + 1, values, used, "precision")
        if precision < 0:
            precision = 0
    return flags, width, precision, at + len(one_of_at("hlL", template, at)), used


def read_percent_count(template: str, at: int, values: Values, used: int, role: str) -> tuple[int, int, int]:
    if one_of_at("*", template, at):
        value = plain(percent_value(values, used))
        if not is_integral(value):
            raise TypeError("* wants int")
        if role == "precision":
            check_c_int(value)
        return +value, at + 1, used + 1
    count = 0
    while one_of_at("0123456789", template, at):
        count = 10 * count + code_point(template, at) - code_point("0", 0)
        if count > TEXT_END:
            raise ValueError(f"{role} too big")
        at += 1
    return count, at, used


def percent_field(value: object, template: str, at: int, flags: str, width: int, precision: int) -> str:
    code = template[at]
    align = "<" if "-" in flags else ">"
    if code in "sra":
        text = converted_for_format(value, code)
        return aligned_text(text if precision < 0 else text[:precision], width, " ", align)
    if code == "c":
        return aligned_text(percent_character(plain(value)), width, " ", align)
    if code in "diuoxX":
        is_negative, digits = percent_integer(value, code)
        digits = aligned_text(digits, precision, "0", ">")
    elif code in "feEFgG":
        real = as_real(value)
        is_negative = has_minus_sign(real)
        digits = float_digits(real, code, precision, "#" in flags)
    else:
        shown = code if "\x1f" <= code <= "~" else "?"
        number = integer_digits(code_point(code, 0), 16)
        raise ValueError(f"unsupported format character '{shown}' (0x{number}) at index {at}")
    prefix = "-" if is_negative else "+" if "+" in flags else " " if " " in flags else ""
    if "#" in flags and code in "oxX":
        prefix += "0" + code
    if "0" in flags and align == ">":
        return aligned_number(prefix, digits, width, "0", "=")
    return aligned_text(prefix + digits, width, " ", align)


def percent_character(value: object) -> str:
    if is_text(value) and len(value) == 1:
        return value
    if not can_index(value):
        raise TypeError("%c requires int or char")
    return character_for_format(as_index(value))


def percent_integer(value: object, code: str) -> tuple[bool, str]:
    """Gives whether it is negative, and its digits."""
    if code in "oxX":
        if not can_index(value):
            raise TypeError(f"%{code} format: an integer is required, not {type_name(value)}")
        number = as_index(value)
        return number < 0, digits_for_code(number, code)
    if is_int(plain(value)):
        number = plain(value)
    elif is_float(value):
        if is_finite_float(value):  # It need not be a fixnum.
            return value <= -1.0, float_digits(math_of_one(C_TRUNC, value), "f", 0, False)
        number = rounded_float(value, TOWARDS_ZERO)
    elif can_index(value) or special(value, "__int__") is not ABSENT:
        number = integer_of_object(value)
    else:
        raise TypeError(f"%{code} format: a real number is required, not {type_name(value)}")
    return number < 0, integer_digits(number, 10)
