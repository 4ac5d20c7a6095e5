# `strptime`, in the C locale.
from typing import Any

from ...core.errors import unsupported
from ...core.holders import plain
from ...core.primitives import list_append
from ...core.protocols import type_of
from ._calendar import _DAY_NAMES, _MONTH_NAMES, _date_of, _day_number, _weekday_of, struct_time
from ._formatting import _COMPOUND_DIRECTIVES

# For each directive of digits: the fewest and the most digits, and the least and the greatest value.
_NUMBER_DIRECTIVES = {
    "d": (1, 2, 1, 31),
    "f": (1, 6, 0, 999999),
    "H": (1, 2, 0, 23),
    "I": (1, 2, 1, 12),
    "j": (1, 3, 1, 366),
    "m": (1, 2, 1, 12),
    "M": (1, 2, 0, 59),
    "S": (1, 2, 0, 61),
    "u": (1, 1, 1, 7),
    "U": (1, 2, 0, 53),
    "w": (1, 1, 0, 6),
    "W": (1, 2, 0, 53),
    "y": (2, 2, 0, 99),
    "Y": (4, 4, 0, 9999),
}


def _parts_of(template: str) -> list[str]:
    """Each is a directive, a space that stands for any white space, or another character."""
    parts: list[str] = []
    characters = iter(template)
    for each in characters:
        part = " " if each.isspace() else each + next(characters, "") if each == "%" else each
        if part == "%":
            raise ValueError(f"stray % in format '{template}'")
        if part in ("%c", "%x", "%X"):
            parts += _parts_of(_COMPOUND_DIRECTIVES[part[1]].replace("%e", "%d"))
        elif len(part) == 1 or part == "%%":
            parts += [] if part == " " and parts[-1:] == [" "] else [part[0]]
        elif part[1] in "GVzZ" or part in parts:
            unsupported(f"Lockstep lacks {'a second ' if part in parts else ''}`{part}` in `strptime`")
        elif part[1] in _NUMBER_DIRECTIVES or part[1] in "aAbBp":
            list_append(parts, part)
        else:
            shown = "%" if part[1] in "\\.^$*+?(){}[]|" or part[1].isspace() else part[1]
            raise ValueError(f"'{shown}' is a bad directive in format '{template}'")
    return parts


def _number_readings(letter: str, text: str, at: int) -> list[tuple[int, int]]:
    fewest, most, least, greatest = _NUMBER_DIRECTIVES[letter]
    if letter == "d" and text[at : at + 1] == " " and "1" <= text[at + 1 : at + 2] <= "9":
        return [(at + 2, int(text[at + 1]))]
    readings: list[tuple[int, int]] = []
    for end in range(min(at + most, len(text)), at + fewest - 1, -1):
        digits = text[at:end]
        if digits.isdecimal() and not digits.isascii():
            unsupported("Lockstep's `strptime` reads only the digits 0 to 9")
        if digits.isdecimal() and least <= int(digits) <= greatest:
            list_append(readings, (end, int(digits)))
    return readings


def _readings(part: str, text: str, at: int) -> list[tuple[int, int]]:
    """The ways to read one part there, the longest first. Each is where it ends and its value."""
    if part == " ":
        return [(end, 0) for end in range(len(text) - len(text[at:].lstrip()), at, -1)]
    if len(part) == 1:
        return [(at + 1, 0)] if text[at : at + 1].lower() == part.lower() else []
    if part[1] in _NUMBER_DIRECTIVES:
        return _number_readings(part[1], text, at)
    names = ("am", "pm") if part == "%p" else _DAY_NAMES if part in ("%a", "%A") else _MONTH_NAMES
    words = [(name[:3] if part in ("%a", "%b") else name).lower() for name in names]
    return [(at + len(word), value) for value, word in enumerate(words) if text[at : at + len(word)].lower() == word]


def _matched(parts: list[str], index: int, text: str, at: int) -> tuple[int, dict[str, int]] | None:
    """Where the parts from `index` on end, and each directive's value, in order."""
    if index == len(parts):
        return at, {}
    for end, value in _readings(parts[index], text, at):
        rest = _matched(parts, index + 1, text, end)
        if rest is not None:
            return rest if len(parts[index]) == 1 else (rest[0], {parts[index][1]: value} | rest[1])
    return None


def _simplified(found: dict[str, int]) -> dict[str, int]:
    """Puts each field under one letter. `W` gets the weekday that weeks start on beside it, as `start`."""
    fields: dict[str, int] = {}
    for letter, value in found.items():
        if letter == "y":
            fields["Y"] = value + (2000 if value <= 68 else 1900)
        elif letter in "bB":
            fields["m"] = value + 1
        elif letter == "I":
            fields["H"] = value % 12 + 12 * found.get("p", 0)
        elif letter in "uwA":
            fields["a"] = value if letter == "A" else (value - 1) % 7
        elif letter in "UW":
            fields["W"], fields["start"] = value, 6 if letter == "U" else 0
        else:
            fields[letter] = value
    return fields


def _checked_year(year: int) -> int:
    if not 1 <= year <= 9999:
        raise ValueError(f"year {year} is out of range")
    return year


def _day_in_week(year: int, fields: dict[str, int]) -> int:
    """Week 0 is the one that has 1 January, and week 1 the first whole one."""
    first = _day_number(year, 1, 1)
    into_week = (_weekday_of(first) - fields["start"]) % 7
    week_start = first - into_week if fields["W"] == 0 else first + -into_week % 7 + 7 * (fields["W"] - 1)
    return week_start + (fields["a"] - fields["start"]) % 7


def _moment_of(fields: dict[str, int]) -> Any:
    month, day = fields.get("m", 1), fields.get("d", 1)
    # The default year has no leap day, so a year that has one stands in for it.
    borrows_year = "Y" not in fields and (month, day) == (2, 29)
    year = _checked_year(1904 if borrows_year else fields.get("Y", 1900))
    if "j" in fields:
        number = _day_number(year, 1, fields["j"])
    elif "W" in fields and "a" in fields:
        number = _day_in_week(year, fields)
        year = _checked_year(min(year, _date_of(number)[0]))
    else:
        number = _day_number(year, month, day)
        if number >= _day_number(year, month + 1, 1):
            raise ValueError("day is out of range for month")
    day_of_year = number - _day_number(year, 1, 0)
    year, month, day = _date_of(number)
    date = 1900 if borrows_year else _checked_year(year), month, day
    clock = fields.get("H", 0), fields.get("M", 0), fields.get("S", 0)
    return struct_time(date + clock + (fields.get("a", _weekday_of(number)), day_of_year, -1))


def strptime(string: object, format: object = "%a %b %d %H:%M:%S %Y", /) -> Any:
    if not isinstance(string, str) or not isinstance(format, str):
        place, value = (1, format) if isinstance(string, str) else (0, string)
        raise TypeError(f"strptime() argument {place} must be str, not {type_of(value)}")
    match = _matched(_parts_of(plain(format)), 0, plain(string), 0)
    if match is None:
        raise ValueError(f"time data {string!r} does not match format {format!r}")
    if match[0] < len(string):
        raise ValueError(f"unconverted data remains: {string[match[0] :]}")
    return _moment_of(_simplified(match[1]))
