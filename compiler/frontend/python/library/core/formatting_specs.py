# Reading a format specification.
from typing import NoReturn, cast

from .primitives import code_point, is_int, table_clear, table_find, table_put, table_value
from .protocols import type_name
from .routines import integer_digits, read_integer, text_is
from .text_arguments import IS_DECIMAL

# The fill, the alignment, the sign, whether it has `z`, whether it has `#`, the width, the separator of groups, the
# precision and the type. What is not given is "" or -1. The alignment is "0" if only a zero before the width gives it.
FormatSpec = tuple[str, str, str, bool, bool, int, str, int, str]

# A program uses few specifications, and each of them often.
KNOWN_FORMAT_SPECS = cast(dict[str, FormatSpec], {})
MOST_KNOWN_FORMAT_SPECS = 200


def format_spec_of(text: str, value: object) -> FormatSpec:
    entry = table_find(KNOWN_FORMAT_SPECS, text)
    if entry >= 0:
        return cast(FormatSpec, table_value(KNOWN_FORMAT_SPECS, entry))
    spec = read_format_spec(text, value)
    if len(KNOWN_FORMAT_SPECS) == MOST_KNOWN_FORMAT_SPECS:
        table_clear(KNOWN_FORMAT_SPECS)
    table_put(KNOWN_FORMAT_SPECS, text, spec)
    return spec


def one_of_at(choices: str, text: str, at: int) -> str:
    return text[at] if at < len(text) and text[at] in choices else ""


def decimals_at(text: str, start: int) -> str:
    stop = start
    while stop < len(text) and text_is(text[stop], IS_DECIMAL):
        stop += 1
    return text[start:stop]


def format_count(digits: str) -> int:
    count = read_integer(digits, 10) if digits else -1
    if not is_int(count):
        raise ValueError("Too many decimal digits in format string")
    return count


def read_format_spec(text: str, value: object) -> FormatSpec:
    fill = text[0] if one_of_at("<>=^", text, 1) else ""
    align = one_of_at("<>=^", text, len(fill))
    at = len(fill) + len(align)
    sign = one_of_at("+- ", text, at)
    at += len(sign)
    z = one_of_at("z", text, at)
    at += len(z)
    alternate = one_of_at("#", text, at)
    at += len(alternate)
    if not fill and one_of_at("0", text, at):
        fill = "0"
        align = align or "0"
    digits = decimals_at(text, at)
    width = format_count(digits)
    at += len(digits)
    separator = one_of_at(",_", text, at)
    at += len(separator)
    if separator and one_of_at("," if separator == "_" else "_", text, at):
        raise ValueError("Cannot specify both ',' and '_'.")
    precision = -1
    if one_of_at(".", text, at):
        digits = decimals_at(text, at + 1)
        if not digits:
            raise ValueError("Format specifier missing precision")
        precision = format_count(digits)
        at += 1 + len(digits)
    kind = text[at:]
    if len(kind) > 1:
        raise ValueError(f"Invalid format specifier '{text}' for object of type '{type_name(value)}'")
    if separator and kind not in ("deEfFgG%" if separator == "," else "deEfFgG%boxX"):
        raise ValueError(f"Cannot specify '{separator}' with '{shown_format_code(kind)}'.")
    return fill or " ", align, sign, z != "", alternate != "", width, separator, precision, kind


def shown_format_code(code: str) -> str:
    return code if " " < code < "\x80" else "\\x" + integer_digits(code_point(code, 0), 16)


def refuse_format_code(code: str, value: object) -> NoReturn:
    raise ValueError(f"Unknown format code '{shown_format_code(code)}' for object of type '{type_name(value)}'")
