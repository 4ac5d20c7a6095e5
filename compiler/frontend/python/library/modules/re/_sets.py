# Sets of characters. To ignore case is to add each member's other cases, so the matcher need not know of it.
from typing import Any

from ...core.primitives import character, code_point, list_append
from ...core.routines import text_find, text_find_last, text_in_case, text_is
from ...core.text_arguments import IS_ASCII, LOWER_CASE, TEXT_END, TITLE_CASE, UPPER_CASE
from ...core.text_methods import concatenated

_LAST_CHARACTER = 0x10FFFF
_LAST_CASED_CHARACTER = 0x1E943
# A set has a bit for each character below this.
_NARROW_COUNT = 256

# In the order of the matcher's bits.
_CATEGORIES = "dDsSwW"

# Letters that are alike to IGNORECASE, though lower, upper and title case do not lead from each to all the others.
_IRREGULAR_CASES = (
    " Ii\u0130\u0131 Kk\u212a Ss\u017f \xb5\u039c\u03bc \xc5\xe5\u212b \xdf\u1e9e \u0345\u0399\u03b9\u1fbe"
    " \u0390\u1fd3 \u0392\u03b2\u03d0 \u0395\u03b5\u03f5 \u0398\u03b8\u03d1\u03f4 \u039a\u03ba\u03f0"
    " \u03a0\u03c0\u03d6 \u03a1\u03c1\u03f1 \u03a3\u03c2\u03c3 \u03a6\u03c6\u03d5 \u03a9\u03c9\u2126 \u03b0\u1fe3"
    " \u0412\u0432\u1c80 \u0414\u0434\u1c81 \u041e\u043e\u1c82 \u0421\u0441\u1c83 \u0422\u0442\u1c84\u1c85"
    " \u042a\u044a\u1c86 \u0462\u0463\u1c87 \u1c88\ua64a\ua64b \u1e60\u1e61\u1e9b \ufb05\ufb06 "
)


def _cases_of(letter: str, is_ascii: bool) -> str:
    """All the characters that are alike to it, or an empty text if it has no others."""
    lower = text_in_case(letter, LOWER_CASE)
    upper = text_in_case(letter, UPPER_CASE)
    if lower == upper:
        return ""
    if is_ascii:
        return lower + upper if text_is(letter, IS_ASCII) else ""
    at = text_find(_IRREGULAR_CASES, letter, 0, TEXT_END)
    if at >= 0:
        start = text_find_last(_IRREGULAR_CASES, " ", 0, at) + 1
        return _IRREGULAR_CASES[start : text_find(_IRREGULAR_CASES, " ", at, TEXT_END)]
    return concatenated([each for each in (lower, upper, text_in_case(letter, TITLE_CASE)) if len(each) == 1])


def _narrow_ranges(category: str, is_ascii: bool) -> list[tuple[int, int]]:
    """Of the category's members that are below NARROW_COUNT."""
    if category in "dD":
        ends = "09"
    elif category in "sS":
        ends = "\t\r  " if is_ascii else "\t\r\x1c \x85\x85\xa0\xa0"
    else:
        ends = "09AZ__az" if is_ascii else "09AZ__az\xaa\xaa\xb2\xb3\xb5\xb5\xb9\xba\xbc\xbe\xc0\xd6\xd8\xf6\xf8\xff"
    return [(code_point(ends, at), code_point(ends, at + 1)) for at in range(0, len(ends), 2)]


def _merged(ranges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """In order, and with gaps between them."""
    result: list[tuple[int, int]] = []
    for first, last in sorted(ranges):
        if not result or first > result[-1][1] + 1:
            list_append(result, (first, last))
        elif last > result[-1][1]:
            result[-1] = (result[-1][0], last)
    return result


def _gaps_between(ranges: list[tuple[int, int]], end: int) -> list[tuple[int, int]]:
    gaps: list[tuple[int, int]] = []
    start = 0
    for first, last in _merged(ranges) + [(end + 1, end + 1)]:
        if start < first:
            list_append(gaps, (start, first - 1))
        start = last + 1
    return gaps


class _CharacterSet:
    _ranges: list[tuple[int, int]]
    # These count only from NARROW_COUNT up. Their members below that are among the ranges.
    _categories: int
    _is_negated: bool

    def __init__(self, ranges: list[tuple[int, int]], is_negated: bool) -> None:
        self._ranges = ranges
        self._categories = 0
        self._is_negated = is_negated

    def _add_range(self, first: int, last: int, ignores_case: bool, is_ascii: bool) -> None:
        list_append(self._ranges, (first, last))
        if not ignores_case:
            return
        for code in range(first, min(last, 127 if is_ascii else _LAST_CASED_CHARACTER) + 1):
            for each in _cases_of(character(code), is_ascii):
                other = code_point(each, 0)
                if not first <= other <= last:
                    list_append(self._ranges, (other, other))

    def _add_category(self, category: str, is_ascii: bool) -> None:
        ranges = _narrow_ranges(category, is_ascii)
        if category in "DSW":
            ranges = _gaps_between(ranges, _LAST_CHARACTER if is_ascii else _NARROW_COUNT - 1)
        self._ranges += ranges
        if not is_ascii:
            self._categories |= 1 << text_find(_CATEGORIES, category, 0, TEXT_END)

    def _cover(self, other: Any) -> None:
        """Adds the members of the other, and perhaps more."""
        if other._is_negated:
            self._ranges += _gaps_between(other._ranges, _LAST_CHARACTER)
        else:
            self._ranges += other._ranges
            self._categories |= other._categories

    def _only_member(self) -> int | None:
        ranges = self._ranges
        is_single = len(ranges) == 1 and ranges[0][0] == ranges[0][1]
        return ranges[0][0] if is_single and not self._categories and not self._is_negated else None

    def _encoded(self) -> str:
        """As the matcher reads it."""
        bits = [0xFFFF if self._is_negated else 0] * 16
        wide: list[int] = []
        for first, last in _merged(self._ranges):
            if last >= _NARROW_COUNT:
                wide += [first, last]
                last = _NARROW_COUNT - 1
            while first <= last:
                word = first // 16
                highest = last % 16 if last // 16 == word else 15
                bits[word] ^= (2 << highest) - (1 << first % 16)
                first = 16 * (word + 1)
        words = bits + [+self._is_negated, self._categories, len(wide) // 2] + wide
        return concatenated([character(word) for word in words])
