# `strftime` and `asctime`, as on Linux in the C locale.
from typing import Any

from ...core.errors import unsupported
from ...core.primitives import ABSENT, class_of, is_int, is_text, text_of
from ...core.protocols import as_index
from ...core.text_arguments import text_argument
from ...core.tuples import plain_tuple
from ._calendar import _DAY_NAMES, _LARGEST_C_INT, _MONTH_NAMES, _date_of, _day_number, struct_time

_COMPOUND_DIRECTIVES = {
    "c": "%a %b %e %H:%M:%S %Y",
    "D": "%m/%d/%y",
    "F": "%Y-%m-%d",
    "r": "%I:%M:%S %p",
    "R": "%H:%M",
    "T": "%H:%M:%S",
    "x": "%m/%d/%y",
    "X": "%H:%M:%S",
}


def _c_int(value: object) -> int:
    number = as_index(value)
    if not -_LARGEST_C_INT - 1 <= number <= _LARGEST_C_INT:
        raise OverflowError(f"signed integer is {'greater than maximum' if number > 0 else 'less than minimum'}")
    return number


def _check_field(is_in_range: bool, noun: str) -> None:
    if not is_in_range:
        raise ValueError(f"{noun} out of range")


def _checked_fields(moment: Any, caller: str) -> tuple[Any, ...]:
    """All eleven. A month or a day that is 0 stands for the first."""
    if moment is ABSENT:
        unsupported(f"Lockstep does not know the time zone, so give `{caller}` a time, such as `time.gmtime()`")
    items = plain_tuple(moment)
    if items is None:
        raise TypeError("Tuple or struct_time argument required")
    if len(items) != 9:
        raise TypeError(f"{caller}(): illegal time tuple argument")
    year, month, day, hour, minute, second, weekday, day_of_year, is_summer = [_c_int(each) for each in items]
    if year - 1900 < -_LARGEST_C_INT - 1:
        raise OverflowError("year out of range")
    _check_field(0 <= month <= 12, "month")
    _check_field(0 <= day <= 31, "day of month")
    _check_field(0 <= hour <= 23, "hour")
    _check_field(0 <= minute <= 59, "minute")
    _check_field(0 <= second <= 61, "seconds")
    _check_field(weekday >= -1 or weekday % 7 == 6, "day of week")
    _check_field(0 <= day_of_year <= 366, "day of year")
    zone: tuple[Any, ...] = moment._fields_and_zone[9:] if class_of(moment) is struct_time else (None, None)
    return (year, month or 1, day or 1, hour, minute, second, weekday % 7, day_of_year or 1, is_summer) + zone


def _iso_week(year: int, weekday: int, day_of_year: int) -> tuple[int, int]:
    """A week belongs to the year that has its Thursday."""
    thursday = _day_number(year, 1, day_of_year) + 3 - weekday
    owner = _date_of(thursday)[0]
    return owner, (thursday - _day_number(owner, 1, 1)) // 7 + 1


def _numeric_field(letter: str, fields: tuple[Any, ...]) -> tuple[int, int] | None:
    """Its value and its width."""
    year, month, day, hour, minute, second, weekday, day_of_year = fields[:8]
    if letter in "gGV":
        year, week = _iso_week(year, weekday, day_of_year)
        return (week, 2) if letter == "V" else (year, 1) if letter == "G" else (year % 100, 2)
    if letter in "UW":
        return (day_of_year + 6 - (weekday if letter == "W" else (weekday + 1) % 7)) // 7, 2
    if letter in "Il":
        return (hour + 11) % 12 + 1, 2
    if letter in "mdeHkMSy":
        return (month, day, day, hour, hour, minute, second, year % 100)["mdeHkMSy".index(letter)], 2
    if letter in "YCuw":
        return (year, year // 100, weekday + 1, (weekday + 1) % 7)["YCuw".index(letter)], 1
    return (day_of_year, 3) if letter == "j" else None


def _textual_field(letter: str, fields: tuple[Any, ...]) -> str | None:
    if letter in "aAbBh":
        name: str = _DAY_NAMES[fields[6]] if letter in "aA" else _MONTH_NAMES[fields[1] - 1]
        return name if letter in "AB" else name[:3]
    if letter in "pP":
        return ("AM", "PM", "am", "pm")[(fields[3] >= 12) + 2 * (letter == "P")]
    if letter in "nt%":
        return "\n" if letter == "n" else "\t" if letter == "t" else "%"
    if letter == "Z" and is_text(fields[9]) and fields[9] != "":
        return fields[9]
    if letter == "z" and fields[8] < 0:
        return ""
    if letter == "z" and is_int(fields[10]):
        hours, minutes = divmod(abs(fields[10]) // 60, 60)
        return f"{'-' if fields[10] < 0 else '+'}{hours:02}{minutes:02}"
    return _formatted_time(_COMPOUND_DIRECTIVES[letter], fields) if letter in _COMPOUND_DIRECTIVES else None


def _directive(flag: str, letter: str, fields: tuple[Any, ...]) -> str:
    number = _numeric_field(letter, fields)
    if number is not None and (flag in ("", "-") or letter not in "YCG"):
        fill = "" if flag == "-" else " " if flag == "_" or (letter in "ekl" and flag != "0") else "0"
        digits = text_of(number[0])
        return fill * (number[1] - len(digits)) + digits
    text = _textual_field(letter, fields) if flag == "" or letter not in "zP" else None
    if text is None:
        unsupported(f"Lockstep lacks `%{flag}{letter}` in `strftime`{' for this time' if letter in 'zZ' else ''}")
    return text.upper() if flag == "^" else text


def _formatted_time(template: str, fields: tuple[Any, ...]) -> str:
    result = ""
    done = 0
    while 0 <= (mark := template.find("%", done)) < len(template) - 1:
        flag = template[mark + 1] if template[mark + 1] in "-_0^" and mark + 2 < len(template) else ""
        result += template[done:mark] + _directive(flag, template[mark + 1 + len(flag)], fields)
        done = mark + 2 + len(flag)
    return result + template[done:]


def strftime(format: object, t: object = ABSENT, /) -> str:
    template = text_argument(format, "strftime() argument 1")
    fields = _checked_fields(t, "strftime")
    if "\0" in template:
        raise ValueError("embedded null character")
    return _formatted_time(template, fields)


def asctime(t: object = ABSENT, /) -> str:
    return _formatted_time("%c", _checked_fields(t, "asctime"))
