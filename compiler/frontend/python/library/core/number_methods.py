# The arithmetic that the instruction `binary` leaves to the library, and the longer methods of `int` and `float`.
from typing import Any

from .errors import unsupported
from .holders import plain
from .numbers import C_COPYSIGN, C_POW, C_TRUNC, INFINITY, TOWARDS_ZERO, is_integral, rounded_float
from .primitives import is_float, text_of
from .routines import double_exponent, double_modulo, double_quotient, integer_digits, integer_ratio, math_of_one
from .routines import math_of_two, power_modulo, read_hex_double, round_double, scale_double
from .text_arguments import text_or_none

# How many bits a double has after its first, and the exponent of the least double that has them all.
FRACTION_BITS = 52
LEAST_EXPONENT = -1022


def integer_divisor(divisor: int) -> int:
    if divisor == 0:
        raise ZeroDivisionError("integer division or modulo by zero")
    return divisor


def integer_division(dividend: int, divisor: int) -> float:
    if divisor == 0:
        raise ZeroDivisionError("division by zero")
    return integer_ratio(+dividend, +divisor)


def integer_modulo(dividend: int, divisor: int) -> int:
    if divisor == 0:
        raise ZeroDivisionError("integer modulo by zero")
    return dividend % divisor


def integer_divmod(dividend: int, divisor: int) -> tuple[int, int]:
    return dividend // integer_divisor(divisor), dividend % divisor


def shift_count(count: int) -> int:
    if count < 0:
        raise ValueError("negative shift count")
    return count


def integer_power(base: int, exponent: int, modulus: object) -> Any:
    if modulus is None:
        return base**exponent if exponent >= 0 else float_power(base * 1.0, exponent * 1.0)
    modulus = plain(modulus)
    return modular_power(+base, +exponent, +modulus) if is_integral(modulus) else NotImplemented


def modular_power(base: int, exponent: int, modulus: int) -> int:
    result = power_modulo(base, exponent, modulus)
    if result is not None:
        return result
    if modulus == 0:
        raise ValueError("pow() 3rd argument cannot be 0")
    raise ValueError("base is not invertible for the given modulus")


def refuse_modulus(modulus: object) -> None:
    if modulus is not None:
        raise TypeError("pow() 3rd argument not allowed unless all arguments are integers")


def rounded_integer(value: int, places: int) -> int:
    if places >= 0:
        return value
    if places < -18:  # Every fixnum is less than half of 10**19.
        return 0
    unit: int = 10**-places
    units = value // unit
    twice_rest = 2 * (value % unit)
    if twice_rest > unit or (twice_rest == unit and units % 2 == 1):
        units += 1
    return units * unit


def float_division(dividend: float, divisor: float) -> float:
    if divisor == 0.0:
        raise ZeroDivisionError("float division by zero")
    return dividend / divisor


def float_quotient(dividend: float, divisor: float) -> float:
    if divisor == 0.0:
        raise ZeroDivisionError("float floor division by zero")
    return double_quotient(dividend, divisor)


def float_modulo(dividend: float, divisor: float) -> float:
    if divisor == 0.0:
        raise ZeroDivisionError("float modulo")
    return double_modulo(dividend, divisor)


def float_divmod(dividend: float, divisor: float) -> tuple[float, float]:
    if divisor == 0.0:
        raise ZeroDivisionError("float divmod()")
    return double_quotient(dividend, divisor), double_modulo(dividend, divisor)


def float_power(base: float, exponent: float) -> float:
    result = math_of_two(C_POW, base, exponent)
    if is_finite_float(result) or not is_finite_float(base) or not is_finite_float(exponent):
        return result
    if base == 0.0:
        raise ZeroDivisionError("0.0 cannot be raised to a negative power")
    if result != result:
        unsupported(f"({base}) ** {exponent} is a `complex` number, which Lockstep lacks")
    raise OverflowError(34, "Numerical result out of range")


def is_finite_float(value: float) -> bool:
    return -INFINITY < value < INFINITY


def is_whole_float(value: float) -> bool:
    return is_finite_float(value) and math_of_one(C_TRUNC, value) == value


def has_minus_sign(value: float) -> bool:
    """Whether it is written with one, as -0.0 is and no NaN is."""
    return value < 0.0 or (value == 0.0 and math_of_two(C_COPYSIGN, 1.0, value) < 0.0)


def float_magnitude(value: float) -> float:
    return value if value > 0.0 else -value if value < 0.0 else math_of_two(C_COPYSIGN, value, 1.0)


def rounded_to_places(value: float, places: int) -> float:
    result = round_double(value, places)
    if places < 0 and is_finite_float(value) and not is_finite_float(result):
        raise OverflowError("rounded value too large to represent")
    return result


def ratio_of_float(value: float) -> tuple[int, int]:
    if value != value:
        raise ValueError("cannot convert NaN to integer ratio")
    if not is_finite_float(value):
        raise OverflowError("cannot convert Infinity to integer ratio")
    shift = 0
    while not is_whole_float(scale_double(value, shift)):
        shift += 1
    return rounded_float(scale_double(value, shift), TOWARDS_ZERO), 1 << shift


def hex_of_float(value: float) -> str:
    if not is_finite_float(value):
        return text_of(value)
    sign = "-" if has_minus_sign(value) else ""
    if value == 0.0:
        return sign + "0x0.0p+0"
    exponent = double_exponent(value) - 1
    if exponent < LEAST_EXPONENT:
        exponent = LEAST_EXPONENT
    digits = integer_digits(rounded_float(scale_double(value, FRACTION_BITS - exponent), TOWARDS_ZERO), 16)
    digits = "0" * (1 + FRACTION_BITS // 4 - len(digits)) + digits
    return f"{sign}0x{digits[0]}.{digits[1:]}p{'' if exponent < 0 else '+'}{exponent}"


def float_of_hex(source: object) -> float:
    text = text_or_none(source)
    if text is None:
        raise TypeError("bad argument type for built-in operation")
    value = read_hex_double(text)
    if is_float(value):
        return value
    if value is None:
        raise ValueError("invalid hexadecimal floating-point string")
    raise OverflowError("hexadecimal value too large to represent as a float")
