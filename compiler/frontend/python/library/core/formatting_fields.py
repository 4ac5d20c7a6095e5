# `str.format` and `str.format_map`.
from typing import Any, NoReturn

from .formatting import format_value
from .formatting_specs import format_count, shown_format_code
from .primitives import list_append, text_of
from .routines import text_count, text_find, text_is, text_replace
from .text_arguments import IS_DECIMAL, TEXT_END
from .text_methods import concatenated

# In place of the next automatic number, once a field has given its own.
MANUAL_NUMBERING = -1


def fill_template(template: str, args: tuple[object, ...] | None, named: Any, numbering: list[int], depth: int) -> str:
    """`numbering` holds the number of the next `{}`, which a template shares with those in its specifications."""
    if depth > 1:
        raise ValueError("Max string recursion exceeded")
    parts: list[str] = []
    at = 0
    while True:
        opening = text_find(template, "{", at, TEXT_END)
        literal = template[at:] if opening < 0 else template[at:opening]
        list_append(parts, without_doubled_braces(literal) if "}" in literal else literal)
        if opening < 0:
            return concatenated(parts)
        if opening + 1 == len(template):
            raise ValueError("Single '{' encountered in format string")
        if template[opening + 1] == "{":
            list_append(parts, "{")
            at = opening + 2
            continue
        name, conversion, spec, at = read_template_field(template, opening + 1)
        value = template_field_value(name, args, named, numbering)
        if conversion:
            value = converted_for_format(value, conversion)
        if "{" in spec:
            spec = fill_template(spec, args, named, numbering, depth + 1)
        list_append(parts, format_value(value, spec))


def without_doubled_braces(literal: str) -> str:
    if "}" in text_replace(literal, "}}", "", -1):
        raise ValueError("Single '}' encountered in format string")
    return text_replace(literal, "}}", "}", -1)


def read_template_field(template: str, start: int) -> tuple[str, str, str, int]:
    """Gives its name, its conversion, its specification and the place after its closing brace."""
    at = start
    while at < len(template) and template[at] not in "}:!":
        if template[at] == "{":
            raise ValueError("unexpected '{' in field name")
        if template[at] == "[":
            closing = text_find(template, "]", at, TEXT_END)
            at = len(template) if closing < 0 else closing
        at += 1
    if at >= len(template):
        raise ValueError("expected '}' before end of string")
    name = template[start:at]
    conversion = ""
    if template[at] == "!":
        conversion = template[at + 1 : at + 2]
        at += 2
        if not conversion:
            raise ValueError("end of string while looking for conversion specifier")
        if template[at : at + 1] not in "}:":
            raise ValueError("expected ':' after conversion specifier")
    if template[at : at + 1] == "}":
        return name, conversion, "", at + 1
    closing = matching_brace(template, at + 1)
    return name, conversion, template[at + 1 : closing], closing + 1


def matching_brace(template: str, at: int) -> int:
    still_open = 1
    while True:
        closing = text_find(template, "}", at, TEXT_END)
        if closing < 0:
            raise ValueError("unmatched '{' in format spec")
        still_open += text_count(template, "{", at, closing) - 1
        if still_open == 0:
            return closing
        at = closing + 1


def field_name_at(path: str, start: int) -> str:
    stop = start
    while stop < len(path) and path[stop] not in ".[":
        stop += 1
    return path[start:stop]


def template_field_value(path: str, args: tuple[object, ...] | None, named: Any, numbering: list[int]) -> object:
    name = field_name_at(path, 0)
    if name and not text_is(name, IS_DECIMAL):
        value = named[name]
    else:
        index = template_field_number(name, numbering)
        if args is None:
            raise ValueError("Format string contains positional fields")
        if index >= len(args):
            refuse_field_number(index)
        value = args[index]
    return value if len(name) == len(path) else follow_field_path(value, path, len(name))


def refuse_field_number(number: int) -> NoReturn:
    raise IndexError(f"Replacement index {number} out of range for positional args tuple")


def template_field_number(digits: str, numbering: list[int]) -> int:
    number = numbering[0]
    if digits:
        if number > 0:
            raise ValueError("cannot switch from automatic field numbering to manual field specification")
        numbering[0] = MANUAL_NUMBERING
        return format_count(digits)
    if number == MANUAL_NUMBERING:
        raise ValueError("cannot switch from manual field specification to automatic field numbering")
    numbering[0] = number + 1
    return number


def follow_field_path(value: Any, path: str, at: int) -> object:
    while at < len(path):
        is_attribute = path[at] == "."
        if is_attribute:
            name = field_name_at(path, at + 1)
            at += len(name) + 1
        elif path[at] == "[":
            name = path[at + 1 : text_find(path, "]", at, TEXT_END)]
            at += len(name) + 2
        else:
            raise ValueError("Only '.' or '[' may follow ']' in format field specifier")
        if not name:
            raise ValueError("Empty attribute in format string")
        if is_attribute:
            value = getattr(value, name)
        else:
            value = value[format_count(name) if text_is(name, IS_DECIMAL) else name]
    return value


def converted_for_format(value: object, conversion: str) -> str:
    if conversion == "s":
        return text_of(value)
    if conversion == "r":
        return repr(value)
    if conversion == "a":
        return ascii(value)
    raise ValueError(f"Unknown conversion specifier {shown_format_code(conversion)}")
