# Replacements such as `\1-\g<name>`. A template is a list of texts and the numbers of groups.
from typing import Any

from ...core.holders import plain
from ...core.primitives import character, is_text, list_append
from ...core.protocols import type_name
from ...core.routines import text_is
from ...core.text_arguments import IS_IDENTIFIER
from ._source import _DIGITS, _Source


def _as_text(value: object) -> str:
    if is_text(text := plain(value)):
        return text
    raise TypeError(f"decoding to str: need a bytes-like object, {type_name(value)} found")


def _read_template(template: object, group_count: int, numbers: dict[str, int]) -> list[Any]:
    hash(template)  # CPython first looks for it in a cache.
    text = _as_text(template)
    if "\\" not in text:
        return [text]
    source = _Source(text)
    parts: list[Any] = []
    while source._next:
        part = _read_part(source, group_count, numbers)
        if parts and is_text(part) and is_text(parts[-1]):
            parts[-1] += part
        else:
            list_append(parts, part)
    return parts


def _read_part(source: _Source, group_count: int, numbers: dict[str, int]) -> str | int:
    token = source._take()
    if len(token) == 1:
        return token
    if token == "\\g":
        if not source._accept("<"):
            source._refuse("missing <", 0)
        start = source._at
        name = source._take_name(">", "group")
        if text_is(name, IS_IDENTIFIER) and name not in numbers:
            raise IndexError(f"unknown group name {name!r}")
        number = numbers[name] if name in numbers else source._group_number(name)
    elif token[1] in _DIGITS:
        start = source._at - 1
        digits = source._take_numeric_escape(token[1])
        if digits[0] == "0" or len(digits) == 3:
            return character(source._octal_character(digits))
        number = int(digits)
    else:
        code = source._simple_escape(token)
        return token if code is None else character(code)
    if number > group_count:
        source._refuse(f"invalid group reference {number}", source._at - start)
    return number


def _add_expansion(out: list[Any], template: list[Any], text: str, marks: list[int], at: int) -> None:
    """The match's marks start at `at`. A group that did not match has the marks -1 and -1, and so gives nothing."""
    for part in template:
        list_append(out, part if is_text(part) else text[marks[at + 2 * part] : marks[at + 2 * part + 1]])
