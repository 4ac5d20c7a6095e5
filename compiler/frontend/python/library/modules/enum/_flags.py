# Enumerations whose members are bits, and combine. A combination is made when it is first asked for, and then kept.
from typing import Any

from . import Enum, EnumType, ReprEnum, StrEnum
from ...core.holders import _IntHolder, holding, plain
from ...core.integers import Int
from ...core.members import inherits, store_member
from ...core.numbers import is_integral
from ...core.primitives import class_of, join_texts, new_instance
from ...core.protocols import as_index, type_name
from ...core.routines import bit_count_of, bit_length_of, integer_digits


def _is_one_bit(value: int) -> bool:
    return value > 0 and value & (value - 1) == 0


def _named_bits(members: Any) -> int:
    bits = 0
    for each in members:
        if each._value_ > 0:
            bits |= each._value_
    return bits


def _padded_binary(value: int, width: int) -> str:
    digits = integer_digits(value & ((1 << width) - 1), 2)
    return f"0b{+(value < 0)} {digits.zfill(width)}"


def _within_boundary(cls: Any, value: int) -> Any:
    """Or None, if it is to be a plain integer."""
    known = _named_bits(cls._by_name.values())
    span = 1 << bit_length_of(known)
    if not -span <= value < span or value & ((span - 1) ^ known):
        if cls._boundary == "strict":
            width = max(bit_length_of(value), bit_length_of(known))
            bits = f"\n    given {_padded_binary(value, width)}\n  allowed {_padded_binary(known, width)}"
            raise ValueError(f"{cls!r} invalid value {value}{bits}")
        if cls._boundary == "eject":
            return None
        if cls._boundary == "conform":
            return value & known
        span = max(span, 1 << bit_length_of(value))
    return value + span if value < 0 else value


def _combination(cls: Any, value: int) -> Any:
    parts = [each for each in cls._members if each._value_ & value]
    if value & ~_named_bits(cls._members):
        wide = [each for each in cls._by_name.values() if each._value_ and each._value_ & value == each._value_]
        parts += [each for each in dict.fromkeys(wide) if each not in parts]
    unknown = value ^ _named_bits(parts)
    if unknown and parts and cls._boundary == "strict":
        raise ValueError(f"{cls!r}: no members with value {unknown}")
    names = [each._name_ for each in parts] + ([cls._numeric_repr_(unknown)] if unknown else [])
    made = holding(cls, value) if inherits(cls, Int) else new_instance(cls)
    made._value_ = value
    made._name_ = join_texts("|", names) if parts else None
    return cls._by_value.setdefault(value, made)


class Flag(Enum):
    __lacks__ = "_all_bits_ _boundary_ _flag_mask_ _inverted_ _singles_mask_"
    _noun = "flag"
    _boundary: Any = "strict"
    _numeric_repr_ = staticmethod(repr)
    _own_methods = Enum._own_methods + ("__or__", "__and__", "__xor__", "__ror__", "__rand__", "__rxor__", "__invert__")

    @classmethod
    def __init_subclass__(cls, /, boundary: Any = None, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if boundary is not None:
            store_member(cls, "$boundary", boundary)

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[Any]) -> Any:
        return 1 << max(last_values).bit_length() if count else start

    @classmethod
    def _missing_(cls, value: Any) -> Any:
        if not is_integral(plain(value)):
            return None
        bits = _within_boundary(cls, +plain(value))
        return value if bits is None else _combination(cls, bits)

    def _is_canonical(self, /) -> bool:
        return is_integral(self._value_) and _is_one_bit(self._value_)

    # None if it cannot be combined with this.
    def _bits_of(self, other: Any, /) -> Any:
        if class_of(other) is class_of(self):
            return other._value_
        return as_index(other) if isinstance(self, int) and isinstance(other, int) else None

    def __or__(self, other: object, /) -> Any:
        bits = self._bits_of(other)
        return NotImplemented if bits is None else class_of(self)(self._value_ | bits)

    def __and__(self, other: object, /) -> Any:
        bits = self._bits_of(other)
        return NotImplemented if bits is None else class_of(self)(self._value_ & bits)

    def __xor__(self, other: object, /) -> Any:
        bits = self._bits_of(other)
        return NotImplemented if bits is None else class_of(self)(self._value_ ^ bits)

    def __ror__(self, other: object, /) -> Any:
        return Flag.__or__(self, other)

    def __rand__(self, other: object, /) -> Any:
        return Flag.__and__(self, other)

    def __rxor__(self, other: object, /) -> Any:
        return Flag.__xor__(self, other)

    def __invert__(self, /) -> Any:
        cls = class_of(self)
        return cls(~self._value_ if cls._boundary in ("eject", "keep") else ~self._value_ & _named_bits(cls._members))

    def __bool__(self, /) -> bool:
        return bool(self._value_)

    def __len__(self, /) -> int:
        return bit_count_of(self._value_)

    def __iter__(self, /) -> Any:
        return iter([each for each in class_of(self)._members if each._value_ & self._value_])

    def __contains__(self, other: Any, /) -> bool:
        if class_of(other) is not class_of(self):
            raise TypeError(f"unsupported operand type(s) for 'in': '{type_name(other)}' and '{type_name(self)}'")
        return bool(other._value_ & self._value_ == other._value_)

    def __repr__(self, /) -> str:
        return f"<{type_name(self)}: {self._value_!r}>" if self._name_ is None else Enum.__repr__(self)

    def __str__(self, /) -> str:
        return f"{type_name(self)}({self._value_!r})" if self._name_ is None else Enum.__str__(self)


class IntFlag(_IntHolder, ReprEnum, Flag):  # type: ignore[misc]
    _boundary = "keep"


FlagBoundary: Any = EnumType._derive(StrEnum, "FlagBoundary", "STRICT CONFORM EJECT KEEP", module="enum")
STRICT = FlagBoundary.STRICT
CONFORM = FlagBoundary.CONFORM
EJECT = FlagBoundary.EJECT
KEEP = FlagBoundary.KEEP
