# Dates in the Gregorian calendar. A day's number counts from 1 January 1970, and a weekday from Monday.
from typing import Any

from . import _seconds_of, time
from ...core.dicts import Dict
from ...core.iteration import is_iterable
from ...core.numbers import DOWNWARDS
from ...core.primitives import ABSENT, is_float, join_texts, new_instance
from ...core.protocols import as_index
from ...core.routines import whole_of_double
from ...core.tuples import Tuple

_DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)
_LARGEST_C_INT = 0x7FFFFFFF


def _day_number(year: int, month: int, day: int) -> int:
    """It counts in years that start in March, so that a leap day comes last. The month may be 13."""
    years = year - 1 if month < 3 else year
    leap_days = years // 4 - years // 100 + years // 400
    return 365 * years + leap_days + (153 * ((month + 9) % 12) + 2) // 5 + day - 719469


def _date_of(number: int) -> tuple[int, int, int]:
    year = 1971 + number * 400 // 146097
    while _day_number(year, 1, 1) > number:
        year -= 1
    month = 12
    while _day_number(year, month, 1) > number:
        month -= 1
    return year, month, number - _day_number(year, month, 0)


def _weekday_of(number: int) -> int:
    return (number + 3) % 7


def _time_field(index: int) -> Any:
    return property(lambda moment: moment._fields_and_zone[index])


class struct_time(Tuple):
    _full_name = True
    _is_final = True
    __init__: Any
    _fields_and_zone: tuple[Any, ...]
    __match_args__ = ("tm_year", "tm_mon", "tm_mday", "tm_hour", "tm_min", "tm_sec", "tm_wday", "tm_yday", "tm_isdst")
    n_fields = 11
    n_sequence_fields = 9
    n_unnamed_fields = 0
    tm_year = _time_field(0)
    tm_mon = _time_field(1)
    tm_mday = _time_field(2)
    tm_hour = _time_field(3)
    tm_min = _time_field(4)
    tm_sec = _time_field(5)
    tm_wday = _time_field(6)
    tm_yday = _time_field(7)
    tm_isdst = _time_field(8)
    tm_zone = _time_field(9)
    tm_gmtoff = _time_field(10)

    @classmethod
    def _new(cls, /, sequence: Any, dict: Any = ABSENT) -> Any:
        if not is_iterable(sequence):
            raise TypeError("constructor requires a sequence")
        given = tuple(sequence)
        if dict is not ABSENT and not isinstance(dict, Dict):
            raise TypeError("time.struct_time() takes a dict as second arg, if any")
        if not 9 <= len(given) <= 11:
            wanted = "at least 9" if len(given) < 9 else "at most 11"
            raise TypeError(f"time.struct_time() takes an {wanted}-sequence ({len(given)}-sequence given)")
        zone = (None, None) if dict is ABSENT else (dict.get("tm_zone"), dict.get("tm_gmtoff"))
        made = new_instance(cls)
        made._items = given[:9]
        made._fields_and_zone = given + zone[len(given) - 9 :]
        return made

    def __reduce__(self, /) -> tuple[Any, ...]:
        return struct_time, (self._fields_and_zone[:9], {"tm_zone": self.tm_zone, "tm_gmtoff": self.tm_gmtoff})

    def __repr__(self, /) -> str:
        parts = [f"{self.__match_args__[at]}={self._fields_and_zone[at]!r}" for at in range(9)]
        return f"time.struct_time({join_texts(', ', parts)})"


def gmtime(secs: object = None, /) -> Any:
    seconds = time() if secs is None else _seconds_of(secs)
    if is_float(seconds) and not -9.223372036854776e18 <= seconds < 9.223372036854776e18:
        raise OverflowError("timestamp out of range for platform time_t")
    # Any float that is no fixnum is far beyond the last year.
    whole = whole_of_double(seconds, DOWNWARDS) if is_float(seconds) else as_index(seconds)
    number, rest = divmod(1 << 61 if whole is None else whole, 86400)
    year, month, day = _date_of(number)
    if not -_LARGEST_C_INT - 1 <= year - 1900 <= _LARGEST_C_INT:
        raise OSError(75, "Value too large for defined data type")
    fields = year, month, day, rest // 3600, rest // 60 % 60, rest % 60, _weekday_of(number)
    return struct_time(fields + (number - _day_number(year, 1, 0), 0, "GMT", 0))
