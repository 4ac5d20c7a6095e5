# What the methods of `str` check their arguments with, and the numbers that they give to routines.
from .holders import plain
from .primitives import ABSENT, is_text
from .protocols import type_name
from .slices import slice_bound

# No text is longer.
TEXT_END = 2147483647

LEFT_SIDE = 1
RIGHT_SIDE = 2
BOTH_SIDES = 3

IS_ALPHA = 0
IS_ALNUM = 1
IS_DECIMAL = 2
IS_DIGIT = 3
IS_NUMERIC = 4
IS_SPACE = 5
IS_PRINTABLE = 6
IS_ASCII = 7
IS_IDENTIFIER = 8
IS_LOWER = 9
IS_UPPER = 10
IS_TITLE = 11

LOWER_CASE = 0
UPPER_CASE = 1
FOLDED_CASE = 2
SWAPPED_CASE = 3
SENTENCE_CASE = 4
TITLE_CASE = 5


def text_or_none(value: object) -> str | None:
    """For an instance of a subclass, the text that it holds."""
    held = value if is_text(value) else plain(value)
    return held if is_text(held) else None


def text_argument(value: object, role: str) -> str:
    if (text := value if is_text(value) else text_or_none(value)) is not None:
        return text
    raise TypeError(f"{role} must be str, not {'None' if value is None else type_name(value)}")


def check_decoding(value: object, encoding: object, errors: object) -> None:
    """Only `bytes` can be decoded, and no program has any."""
    for role, option in ("encoding", encoding), ("errors", errors):
        if option is not ABSENT and "\0" in text_argument(option, f"str() argument '{role}'"):
            raise ValueError("embedded null character")
    if text_or_none(value) is not None:
        raise TypeError("decoding str is not supported")
    if value is not ABSENT:
        raise TypeError(f"decoding to str: need a bytes-like object, {type_name(value)} found")


def sought_text(value: object) -> str:
    if (text := text_or_none(value)) is not None:
        return text
    raise TypeError(f"must be str, not {type_name(value)}")


def search_arguments(wanted: object, start: object, stop: object) -> tuple[str, int, int]:
    first = slice_bound(start, 0)
    last = slice_bound(stop, TEXT_END)
    return sought_text(wanted), first, last


def separator_argument(value: object) -> str:
    separator = value if is_text(value) else sought_text(value)
    if separator == "":
        raise ValueError("empty separator")
    return separator


def split_argument(value: object) -> str:
    if is_text(value) and value != "":
        return value
    if text_or_none(value) is not None:
        return separator_argument(value)
    raise TypeError(f"must be str or None, not {type_name(value)}")


def strip_argument(value: object, method: str) -> str:
    if (text := text_or_none(value)) is not None:
        return text
    raise TypeError(f"{method} arg must be None or str")


def fill_argument(value: object) -> str:
    fill = value if is_text(value) else text_or_none(value)
    if fill is None:
        raise TypeError(f"The fill character must be a unicode character, not {type_name(value)}")
    if len(fill) != 1:
        raise TypeError("The fill character must be exactly one character long")
    return fill
