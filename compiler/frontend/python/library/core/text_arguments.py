# What the methods of `str` check their arguments with, and the numbers that they give to routines.
from .primitives import is_text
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


def text_argument(value: object, role: str) -> str:
    if is_text(value):
        return value
    raise TypeError(f"{role} must be str, not {'None' if value is None else type_name(value)}")


def sought_text(value: object) -> str:
    if is_text(value):
        return value
    raise TypeError(f"must be str, not {type_name(value)}")


def search_arguments(wanted: object, start: object, stop: object) -> tuple[str, int, int]:
    first = slice_bound(start, 0)
    last = slice_bound(stop, TEXT_END)
    return sought_text(wanted), first, last


def separator_argument(value: object) -> str:
    separator = sought_text(value)
    if separator == "":
        raise ValueError("empty separator")
    return separator


def split_argument(value: object) -> str:
    if is_text(value):
        return separator_argument(value)
    raise TypeError(f"must be str or None, not {type_name(value)}")


def strip_argument(value: object, method: str) -> str:
    if is_text(value):
        return value
    raise TypeError(f"{method} arg must be None or str")


def fill_argument(value: object) -> str:
    if not is_text(value):
        raise TypeError(f"The fill character must be a unicode character, not {type_name(value)}")
    if len(value) != 1:
        raise TypeError("The fill character must be exactly one character long")
    return value
