# The class `float`.
from typing import Any

from .formatting import format_float
from .holders import plain
from .number_methods import float_division, float_divmod, float_magnitude, float_modulo, float_of_hex, float_power
from .number_methods import float_quotient, hex_of_float, is_whole_float, ratio_of_float, refuse_modulus
from .number_methods import rounded_to_places
from .numbers import DOWNWARDS, TOWARDS_ZERO, TO_NEAREST, UPWARDS, float_of_object, float_of_text, is_numeric
from .numbers import rounded_float
from .primitives import built_in, hash_of, is_float, is_int, is_text, text_of
from .protocols import as_index
from .text_arguments import text_argument


@built_in
class Float(float):
    __lacks__ = "__getformat__ __getnewargs__ __sizeof__"

    @classmethod
    def _new(cls, value: object = 0.0, /) -> float:
        if is_float(value):
            return value
        if is_int(value):
            return value * 1.0
        return float_of_text(value) if is_text(value) else float_of_object(value)

    def __repr__(self, /) -> str:
        return text_of(self)

    def __format__(self, spec: object, /) -> str:
        return format_float(self, text_argument(spec, "__format__() argument"))

    def __hash__(self, /) -> int:
        return hash_of(self)

    def __bool__(self: float, /) -> bool:
        return self != 0.0

    def __int__(self, /) -> int:
        return rounded_float(self, TOWARDS_ZERO)

    def __trunc__(self, /) -> int:
        return rounded_float(self, TOWARDS_ZERO)

    def __floor__(self, /) -> int:
        return rounded_float(self, DOWNWARDS)

    def __ceil__(self, /) -> int:
        return rounded_float(self, UPWARDS)

    def __float__(self, /) -> float:
        return self

    def __pos__(self, /) -> float:
        return self

    def __neg__(self, /) -> float:
        return -self

    def __abs__(self, /) -> float:
        return float_magnitude(self)

    def __round__(self, ndigits: object = None, /) -> Any:
        return rounded_float(self, TO_NEAREST) if ndigits is None else rounded_to_places(self, as_index(ndigits))

    def __eq__(self, other: Any, /) -> Any:
        return self == other if is_numeric(other := plain(other)) else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return self != other if is_numeric(other := plain(other)) else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return self < other if is_numeric(other := plain(other)) else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return self <= other if is_numeric(other := plain(other)) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return self > other if is_numeric(other := plain(other)) else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return self >= other if is_numeric(other := plain(other)) else NotImplemented

    def __add__(self, other: Any, /) -> Any:
        return self + other if is_numeric(other := plain(other)) else NotImplemented

    def __radd__(self, other: Any, /) -> Any:
        return other + self if is_numeric(other := plain(other)) else NotImplemented

    def __sub__(self, other: Any, /) -> Any:
        return self - other if is_numeric(other := plain(other)) else NotImplemented

    def __rsub__(self, other: Any, /) -> Any:
        return other - self if is_numeric(other := plain(other)) else NotImplemented

    def __mul__(self, other: Any, /) -> Any:
        return self * other if is_numeric(other := plain(other)) else NotImplemented

    def __rmul__(self, other: Any, /) -> Any:
        return other * self if is_numeric(other := plain(other)) else NotImplemented

    def __truediv__(self, other: Any, /) -> Any:
        return float_division(self, other * 1.0) if is_numeric(other := plain(other)) else NotImplemented

    def __rtruediv__(self, other: Any, /) -> Any:
        return float_division(other * 1.0, self) if is_numeric(other := plain(other)) else NotImplemented

    def __floordiv__(self, other: Any, /) -> Any:
        return float_quotient(self, other * 1.0) if is_numeric(other := plain(other)) else NotImplemented

    def __rfloordiv__(self, other: Any, /) -> Any:
        return float_quotient(other * 1.0, self) if is_numeric(other := plain(other)) else NotImplemented

    def __mod__(self, other: Any, /) -> Any:
        return float_modulo(self, other * 1.0) if is_numeric(other := plain(other)) else NotImplemented

    def __rmod__(self, other: Any, /) -> Any:
        return float_modulo(other * 1.0, self) if is_numeric(other := plain(other)) else NotImplemented

    def __divmod__(self, other: Any, /) -> Any:
        return float_divmod(self, other * 1.0) if is_numeric(other := plain(other)) else NotImplemented

    def __rdivmod__(self, other: Any, /) -> Any:
        return float_divmod(other * 1.0, self) if is_numeric(other := plain(other)) else NotImplemented

    def __pow__(self, other: object, mod: object = None, /) -> Any:
        refuse_modulus(mod)
        return float_power(self, other * 1.0) if is_numeric(other := plain(other)) else NotImplemented

    def __rpow__(self, other: object, mod: object = None, /) -> Any:
        refuse_modulus(mod)
        return float_power(other * 1.0, self) if is_numeric(other := plain(other)) else NotImplemented

    def is_integer(self, /) -> bool:
        return is_whole_float(self)

    def as_integer_ratio(self, /) -> tuple[int, int]:
        return ratio_of_float(self)

    def hex(self, /) -> str:
        return hex_of_float(self)

    @classmethod
    def fromhex(cls, text: object, /) -> float:
        return float_of_hex(text)

    def conjugate(self, /) -> float:
        return self

    @property
    def real(self, /) -> float:
        return self

    @property
    def imag(self, /) -> float:
        return 0.0
