# The class `re.RegexFlag`. It acts as an `enum.IntFlag`, but a program that only wants `re.I` need not link `enum`.
from typing import Any, cast

from . import _flags_made
from ...core.attributes import missing_attribute
from ...core.dict_views import mappingproxy
from ...core.errors import unsupported
from ...core.holders import _IntHolder, holding, plain
from ...core.numbers import is_integral
from ...core.primitives import class_of, join_texts
from ...core.protocols import type_name
from ...core.routines import bit_count_of

_ALL_BITS = 511

# In the order of the bits.
_FLAG_NAMES = ("TEMPLATE", "IGNORECASE", "LOCALE", "MULTILINE", "DOTALL", "UNICODE", "VERBOSE", "DEBUG", "ASCII")
_SHORT_NAMES = ("T", "I", "L", "M", "S", "U", "X", "DEBUG", "A")
_MEMBER_ORDER = (8, 1, 2, 5, 3, 4, 6, 0, 7)


def _flag(bits: int) -> Any:
    if bits not in _flags_made:
        _flags_made[bits] = holding(RegexFlag, bits)
    return _flags_made[bits]


def _shown_flags(bits: int, order: tuple[int, ...], prefix: str) -> str:
    names = [prefix + _FLAG_NAMES[bit] for bit in order if bits >> bit & 1]
    return cast(str, join_texts("|", names + [hex(bits & ~_ALL_BITS)] if bits & ~_ALL_BITS else names))


def _flags_by_name() -> dict[str, Any]:
    members = {"NOFLAG": _flag(0)}
    for bit in _MEMBER_ORDER:
        members[_FLAG_NAMES[bit]] = members[_SHORT_NAMES[bit]] = _flag(1 << bit)
    return members


class _FlagType(type):
    def __call__(self, value: Any) -> Any:
        bits = plain(value)
        if not is_integral(bits):
            raise ValueError(f"{value!r} is not a valid RegexFlag")
        if bits < -_ALL_BITS - 1:
            unsupported("Lockstep lacks a `RegexFlag` that is so far below zero")
        return _flag(bits & _ALL_BITS if bits < 0 else +bits)

    def __repr__(self, /) -> str:
        return "<flag 'RegexFlag'>"

    def __len__(self, /) -> int:
        return len(_MEMBER_ORDER)

    def __iter__(self, /) -> Any:
        return iter(_flag(_ALL_BITS))

    def __getitem__(self, name: str, /) -> Any:
        return _flags_by_name()[name]

    def __getattr__(self, name: str, /) -> Any:
        if name not in _flags_by_name():
            raise missing_attribute(name, self, name)
        return _flags_by_name()[name]

    @property
    def __members__(self, /) -> Any:
        return mappingproxy(_flags_by_name())


class RegexFlag(_IntHolder, metaclass=_FlagType):
    _is_final = True
    _held: int

    def _combined(self, bits: Any, /) -> Any:
        return bits if bits is NotImplemented else RegexFlag(bits)

    def __or__(self, other: Any, /) -> Any:
        return self._combined(self._held.__or__(plain(other)))

    def __and__(self, other: Any, /) -> Any:
        return self._combined(self._held.__and__(plain(other)))

    def __xor__(self, other: Any, /) -> Any:
        return self._combined(self._held.__xor__(plain(other)))

    def __ror__(self, other: Any, /) -> Any:
        return self.__or__(other)

    def __rand__(self, other: Any, /) -> Any:
        return self.__and__(other)

    def __rxor__(self, other: Any, /) -> Any:
        return self.__xor__(other)

    def __invert__(self, /) -> Any:
        return _flag(~self._held & _ALL_BITS)

    def __contains__(self, other: Any, /) -> bool:
        if class_of(other) is not RegexFlag:
            raise TypeError(f"unsupported operand type(s) for 'in': '{type_name(other)}' and 'RegexFlag'")
        return bool(other._held & self._held == other._held)

    def __iter__(self, /) -> Any:
        return iter([_flag(1 << bit) for bit in _MEMBER_ORDER if self._held >> bit & 1])

    def __len__(self, /) -> int:
        return bit_count_of(self._held)

    def __repr__(self, /) -> str:
        if self._held & _ALL_BITS:
            return _shown_flags(self._held, _MEMBER_ORDER, "re.")
        return f"re.RegexFlag({self._held})" if self._held else "re.NOFLAG"

    def __str__(self, /) -> str:
        return self.__repr__()

    def __copy__(self, /) -> Any:
        return self

    def __deepcopy__(self, memo: object, /) -> Any:
        return self

    @property
    def name(self, /) -> str | None:
        if self._held & _ALL_BITS:
            return _shown_flags(self._held, _MEMBER_ORDER, "")
        return None if self._held else "NOFLAG"

    @property
    def value(self, /) -> int:
        return self._held
