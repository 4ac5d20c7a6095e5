# The classes `int` and `bool`. In a method of `int`, `self` may be a bool, and `+self` is its integer.
from typing import Any

from .formatting import format_integer
from .holders import plain
from .number_methods import integer_division, integer_divisor, integer_divmod, integer_modulo, integer_power
from .number_methods import rounded_integer, shift_count
from .numbers import TOWARDS_ZERO, integer_in_base, integer_of_object, integer_of_text, is_integral, rounded_float
from .primitives import ABSENT, built_in, hash_of, is_float, is_int, is_text, text_of
from .protocols import as_index
from .routines import bit_count_of, bit_length_of
from .text_arguments import text_argument


@built_in
class Int(int):
    __lacks__ = "from_bytes to_bytes __getnewargs__ __sizeof__"

    @classmethod
    def _new(cls, value: object = ABSENT, /, base: object = ABSENT) -> int:
        if base is not ABSENT:
            return integer_in_base(value, base)
        if is_int(value):
            return value
        if is_float(value):
            return rounded_float(value, TOWARDS_ZERO)
        if is_text(value):
            return integer_of_text(value, 10)
        return 0 if value is ABSENT else integer_of_object(value)

    def __repr__(self, /) -> str:
        return text_of(+self)

    def __format__(self, spec: object, /) -> str:
        return format_integer(self, text_argument(spec, "__format__() argument"))

    def __hash__(self, /) -> int:
        return hash_of(self)

    def __bool__(self: int, /) -> bool:
        return self != 0

    def __int__(self, /) -> int:
        return +self

    def __index__(self, /) -> int:
        return +self

    def __trunc__(self, /) -> int:
        return +self

    def __floor__(self, /) -> int:
        return +self

    def __ceil__(self, /) -> int:
        return +self

    def __pos__(self, /) -> int:
        return +self

    def __float__(self: int, /) -> float:
        return self * 1.0

    def __neg__(self, /) -> int:
        return -self

    def __invert__(self, /) -> int:
        return ~self

    def __abs__(self, /) -> int:
        return -self if self < 0 else +self

    def __round__(self, ndigits: object = ABSENT, /) -> int:
        return +self if ndigits is ABSENT else rounded_integer(+self, as_index(ndigits))

    def __eq__(self, other: Any, /) -> Any:
        return self == other if is_integral(other := plain(other)) else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return self != other if is_integral(other := plain(other)) else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return self < other if is_integral(other := plain(other)) else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return self <= other if is_integral(other := plain(other)) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return self > other if is_integral(other := plain(other)) else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return self >= other if is_integral(other := plain(other)) else NotImplemented

    def __add__(self, other: Any, /) -> Any:
        return self + other if is_integral(other := plain(other)) else NotImplemented

    def __radd__(self, other: Any, /) -> Any:
        return other + self if is_integral(other := plain(other)) else NotImplemented

    def __sub__(self, other: Any, /) -> Any:
        return self - other if is_integral(other := plain(other)) else NotImplemented

    def __rsub__(self, other: Any, /) -> Any:
        return other - self if is_integral(other := plain(other)) else NotImplemented

    def __mul__(self, other: Any, /) -> Any:
        return self * other if is_integral(other := plain(other)) else NotImplemented

    def __rmul__(self, other: Any, /) -> Any:
        return other * self if is_integral(other := plain(other)) else NotImplemented

    def __truediv__(self, other: Any, /) -> Any:
        return integer_division(self, other) if is_integral(other := plain(other)) else NotImplemented

    def __rtruediv__(self, other: Any, /) -> Any:
        return integer_division(other, self) if is_integral(other := plain(other)) else NotImplemented

    def __floordiv__(self, other: Any, /) -> Any:
        return self // integer_divisor(other) if is_integral(other := plain(other)) else NotImplemented

    def __rfloordiv__(self, other: Any, /) -> Any:
        return other // integer_divisor(self) if is_integral(other := plain(other)) else NotImplemented

    def __mod__(self, other: Any, /) -> Any:
        return integer_modulo(self, other) if is_integral(other := plain(other)) else NotImplemented

    def __rmod__(self, other: Any, /) -> Any:
        return integer_modulo(other, self) if is_integral(other := plain(other)) else NotImplemented

    def __divmod__(self, other: Any, /) -> Any:
        return integer_divmod(self, other) if is_integral(other := plain(other)) else NotImplemented

    def __rdivmod__(self, other: Any, /) -> Any:
        return integer_divmod(other, self) if is_integral(other := plain(other)) else NotImplemented

    def __lshift__(self, other: Any, /) -> Any:
        return self << shift_count(other) if is_integral(other := plain(other)) else NotImplemented

    def __rlshift__(self, other: Any, /) -> Any:
        return other << shift_count(self) if is_integral(other := plain(other)) else NotImplemented

    def __rshift__(self, other: Any, /) -> Any:
        return self >> shift_count(other) if is_integral(other := plain(other)) else NotImplemented

    def __rrshift__(self, other: Any, /) -> Any:
        return other >> shift_count(self) if is_integral(other := plain(other)) else NotImplemented

    def __and__(self, other: Any, /) -> Any:
        return self & other if is_integral(other := plain(other)) else NotImplemented

    def __rand__(self, other: Any, /) -> Any:
        return other & self if is_integral(other := plain(other)) else NotImplemented

    def __or__(self, other: Any, /) -> Any:
        return self | other if is_integral(other := plain(other)) else NotImplemented

    def __ror__(self, other: Any, /) -> Any:
        return other | self if is_integral(other := plain(other)) else NotImplemented

    def __xor__(self, other: Any, /) -> Any:
        return self ^ other if is_integral(other := plain(other)) else NotImplemented

    def __rxor__(self, other: Any, /) -> Any:
        return other ^ self if is_integral(other := plain(other)) else NotImplemented

    def __pow__(self, other: object, mod: object = None, /) -> Any:
        return integer_power(self, other, mod) if is_integral(other := plain(other)) else NotImplemented

    def __rpow__(self, other: object, mod: object = None, /) -> Any:
        return integer_power(other, self, mod) if is_integral(other := plain(other)) else NotImplemented

    def bit_length(self, /) -> int:
        return bit_length_of(+self)

    def bit_count(self, /) -> int:
        return bit_count_of(+self)

    def as_integer_ratio(self, /) -> tuple[int, int]:
        return +self, 1

    def conjugate(self, /) -> int:
        return +self

    @property
    def real(self, /) -> int:
        return +self

    @property
    def imag(self, /) -> int:
        return 0

    @property
    def numerator(self, /) -> int:
        return +self

    @property
    def denominator(self, /) -> int:
        return 1


@built_in
class Bool(Int):
    _is_final = True

    @classmethod
    def _new(cls, value: object = False, /) -> bool:
        return True if value else False

    def __repr__(self, /) -> str:
        return "True" if self else "False"
