# The longer methods of `str`, and the built-ins on characters.
from typing import Any, cast

from .holders import plain
from .numbers import check_c_int, is_integral
from .primitives import ABSENT, character, code_point, is_dict, is_int, is_text, is_tuple, join_texts, list_append
from .primitives import quick_method, table_find, table_value
from .protocols import as_index, special, type_name
from .routines import text_ends, text_find_last, text_in_ascii, text_split, text_starts
from .slices import slice_bound
from .text_arguments import TEXT_END, text_or_none
from .tuples import plain_tuple

CODE_POINT_COUNT = 0x110000


def has_affix(text: str, affixes: object, start: object, stop: object, is_prefix: bool) -> bool:
    first = start if is_int(start) else slice_bound(start, 0)
    last = stop if is_int(stop) else slice_bound(stop, TEXT_END)
    method = "startswith" if is_prefix else "endswith"
    choices = affixes if is_tuple(affixes) else (affixes,) if is_text(plain(affixes)) else plain_tuple(affixes)
    if choices is None:
        raise TypeError(f"{method} first arg must be str or a tuple of str, not {type_name(affixes)}")
    for choice in choices:
        affix = choice if is_text(choice) else text_or_none(choice)
        if affix is None:
            raise TypeError(f"tuple for {method} must only contain str, not {type_name(choice)}")
        if text_starts(text, affix, first, last) if is_prefix else text_ends(text, affix, first, last):
            return True
    return False


def items_to_join(items: Any) -> list[object]:
    if quick_method(items, "__iter__") is None and special(items, "__getitem__") is ABSENT:
        raise TypeError("can only join an iterable")
    return [item for item in items]


def texts_to_join(items: Any) -> list[object]:
    texts = [plain(item) for item in items]
    for index in range(len(texts)):
        if not is_text(texts[index]):
            raise TypeError(f"sequence item {index}: expected str instance, {type_name(items[index])} found")
    return texts


def concatenated(parts: list[str]) -> str:
    return cast(str, join_texts("", parts))


def room_beside(text: str, width: int) -> int:
    return width - len(text) if width > len(text) else 0


def with_tabs_expanded(text: str, size: int) -> str:
    *before_tabs, last = text_split(text, "\t", -1)
    parts: list[str] = []
    column = 0
    for part in before_tabs:
        newline = max(text_find_last(part, "\n", 0, TEXT_END), text_find_last(part, "\r", 0, TEXT_END))
        column = column + len(part) if newline < 0 else len(part) - newline - 1
        spaces = size - column % size if size > 0 else 0
        list_append(parts, part + " " * spaces)
        column += spaces
    return concatenated(parts) + last


def translated_text(text: str, table: Any) -> str:
    if not is_dict(table):
        return concatenated([translated_character(each, table) for each in text])
    parts: list[str] = []
    start = 0
    for at in range(len(text)):
        if (entry := table_find(table, code_point(text, at))) >= 0:
            if start < at:
                list_append(parts, text[start:at])
            found = table_value(table, entry)
            is_code = is_int(found) and 0 <= found < CODE_POINT_COUNT
            list_append(parts, character(found) if is_code else replacement_text(plain(found)))
            start = at + 1
    list_append(parts, text[start:])
    return concatenated(parts)


def translated_character(original: str, table: Any) -> str:
    try:
        found = plain(table[code_point(original, 0)])
    except LookupError:
        return original
    return replacement_text(found)


def replacement_text(found: Any) -> str:
    if is_text(found):
        return found
    if found is None:
        return ""
    if not is_integral(found):
        raise TypeError("character mapping must return integer, None or str")
    if not 0 <= found < CODE_POINT_COUNT:
        raise ValueError("character mapping must be in range(0x110000)")
    return character(+found)


def translation_of_dict(source: object) -> dict[int, Any]:
    if not is_dict(source):
        raise TypeError("if you give only one argument to maketrans it must be a dict")
    table: dict[int, Any] = {}
    for key in source:
        if is_integral(plain(key)):
            table[key] = source[key]
        elif not is_text(plain(key)):
            raise TypeError("keys in translate table must be strings or integers")
        elif len(key) != 1:
            raise ValueError("string keys in translate table must be of length 1")
        else:
            table[code_point(plain(key), 0)] = source[key]
    return table


def translation_of_texts(old: object, new: str, dropped: str) -> dict[int, Any]:
    if not is_text(old):
        raise TypeError("first maketrans argument must be a string if there is a second argument")
    if len(old) != len(new):
        raise ValueError("the first two maketrans arguments must have equal length")
    table: dict[int, Any] = {code_point(old, at): code_point(new, at) for at in range(len(old))}
    for each in dropped:
        table[code_point(each, 0)] = None
    return table


def ascii(value: object, /) -> str:
    return text_in_ascii(repr(value))


def chr(code: object, /) -> str:
    number = code if is_int(code) else as_index(code)
    if 0 <= number < CODE_POINT_COUNT:
        return character(number)
    check_c_int(number)
    raise ValueError("chr() arg not in range(0x110000)")


def ord(value: object, /) -> int:
    text = value if is_text(value) else text_or_none(value)
    if text is None:
        raise TypeError(f"ord() expected string of length 1, but {type_name(value)} found")
    if len(text) != 1:
        raise TypeError(f"ord() expected a character, but string of length {len(text)} found")
    return code_point(text, 0)
