# The decorator `verify`.
from typing import Any

from . import Enum, EnumType, StrEnum, _check_unique
from ...core.members import inherits
from ...core.primitives import join_texts, text_of
from ._flags import Flag, _is_one_bit, _named_bits

EnumCheck: Any = EnumType._derive(
    StrEnum,
    "EnumCheck",
    {
        "CONTINUOUS": "no skipped integer values",
        "NAMED_FLAGS": "multi-flag aliases may not contain unnamed flags",
        "UNIQUE": "one name per value",
    },
    module="enum",
)
CONTINUOUS = EnumCheck.CONTINUOUS
NAMED_FLAGS = EnumCheck.NAMED_FLAGS
UNIQUE = EnumCheck.UNIQUE


def _check_continuous(enumeration: Any) -> None:
    values = {each._value_ for each in enumeration}
    if len(values) < 2:
        return
    wanted: Any = range(min(values), max(values))
    if inherits(enumeration, Flag):
        wanted = [1 << place for place in range(min(values).bit_length(), max(values).bit_length())]
    missing = join_texts(", ", [text_of(value) for value in wanted if value not in values])
    if missing:
        raise ValueError(f"invalid {enumeration._noun} {enumeration.__name__!r}: missing values {missing}"[:256])


def _check_named_flags(enumeration: Any) -> None:
    unnamed = ~_named_bits(enumeration._members)
    wide = {name: each for name, each in enumeration._by_name.items() if each._value_ > 0 and each._value_ & unnamed}
    if not wide:
        return
    *others, last = wide
    aliases = f"aliases {join_texts(', ', others)} and {last} are" if others else f"alias {last} is"
    bits = _named_bits(wide.values()) & unnamed
    values = f"{'value' if _is_one_bit(bits) else 'combined values of'} {bits:#x}"
    advice = "[use enum.show_flag_values(value) for details]"
    raise ValueError(f"invalid Flag {enumeration.__name__!r}: {aliases} missing {values} {advice}")


class verify:
    def __init__(self, *checks: object) -> None:
        self._checks = checks

    def __call__(self, enumeration: Any) -> Any:
        if not issubclass(enumeration, Enum):
            raise TypeError("the 'verify' decorator only works with Enum and Flag")
        for check in self._checks:
            if check is UNIQUE:
                _check_unique(enumeration, "aliases")
            elif check is CONTINUOUS:
                _check_continuous(enumeration)
            elif check is NAMED_FLAGS:
                _check_named_flags(enumeration)
        return enumeration
