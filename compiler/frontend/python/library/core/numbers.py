# Conversions to numbers, and the built-ins on them.
from typing import Any, TypeGuard

from .errors import overflow
from .holders import plain
from .number_methods import float_magnitude, modular_power, refuse_modulus, rounded_to_places
from .operators import try_operator
from .primitives import ABSENT, is_bool, is_float, is_int, quick_method
from .protocols import as_index, can_index, special, type_name
from .routines import integer_digits, read_double, read_integer, text_quoted, whole_of_double
from .text_arguments import text_or_none

INFINITY = 1e999

# For `whole_of_double`.
TOWARDS_ZERO = 0
DOWNWARDS = 1
UPWARDS = 2
TO_NEAREST = 3

# For `math_of_one`.
C_TRUNC = 22

# For `math_of_two`.
C_ATAN2 = 0
C_COPYSIGN = 1
C_FMOD = 2
C_NEXTAFTER = 3
C_POW = 4
C_REMAINDER = 5


def is_integral(value: object) -> TypeGuard[int]:
    return is_int(value) or is_bool(value)


def is_numeric(value: object) -> TypeGuard[float]:
    return is_float(value) or is_int(value) or is_bool(value)


def check_c_int(number: int) -> int:
    """For an argument that CPython keeps in 32 bits."""
    if not -0x80000000 <= number <= 0x7FFFFFFF:
        raise OverflowError("Python int too large to convert to C int")
    return number


def integer_of_text(text: str, base: int) -> int:
    value = read_integer(text, base)
    if is_int(value):
        return value
    shown = text_quoted(text)[:200]
    if value is None:
        raise ValueError(f"invalid literal for int() with base {base}: {shown}")
    overflow(f"int({shown})")


def integer_in_base(text: object, base: object) -> int:
    if text is ABSENT:
        raise TypeError("int() missing string argument")
    radix = as_index(base)
    if radix != 0 and not 2 <= radix <= 36:
        raise ValueError("int() base must be >= 2 and <= 36, or 0")
    digits = text_or_none(text)
    if digits is None:
        raise TypeError("int() can't convert non-string with explicit base")
    return integer_of_text(digits, radix)


def integer_of_object(value: object) -> int:
    if is_bool(value):
        return +value
    if (quick := quick_method(value, "__int__")) is not None:
        result = plain(quick(value) if quick else special(value, "__int__")())
        if not is_integral(result):
            raise TypeError(f"__int__ returned non-int (type {type_name(result)})")
        return +result
    if can_index(value):
        return as_index(value)
    method = special(value, "__trunc__")
    if method is ABSENT:
        if (digits := text_or_none(value)) is not None:
            return integer_of_text(digits, 10)
        wanted = "a string, a bytes-like object or a real number"
        raise TypeError(f"int() argument must be {wanted}, not '{type_name(value)}'")
    result = method()
    if not can_index(result):
        raise TypeError(f"__trunc__ returned non-Integral (type {type_name(result)})")
    return as_index(result)


def rounded_float(value: float, way: int) -> int:
    whole = whole_of_double(value, way)
    if whole is not None:
        return whole
    if value != value:
        raise ValueError("cannot convert float NaN to integer")
    if value == INFINITY or value == -INFINITY:
        raise OverflowError("cannot convert float infinity to integer")
    overflow(f"int({value})")


def float_of_text(text: str) -> float:
    value = read_double(text)
    if value is None:
        raise ValueError(f"could not convert string to float: {text_quoted(text)}")
    return value


def float_or_none(value: object) -> float | None:
    method = special(value, "__float__")
    if method is ABSENT:
        return as_index(value) * 1.0 if can_index(value) else None
    result = plain(method())
    if not is_float(result):
        raise TypeError(f"{type_name(value)}.__float__ returned non-float (type {type_name(result)})")
    return result


def float_of_object(value: object) -> float:
    result = float_or_none(value)
    if result is None:
        if (digits := text_or_none(value)) is not None:
            return float_of_text(digits)
        raise TypeError(f"float() argument must be a string or a real number, not '{type_name(value)}'")
    return result


def as_real(value: object) -> float:
    if is_float(value):
        return value
    if is_int(value):
        return value * 1.0
    held = plain(value)
    result = held if is_float(held) else float_or_none(value)
    if result is None:
        raise TypeError(f"must be real number, not {type_name(value)}")
    return result


def abs(value: object, /) -> Any:
    if is_int(value):
        return -value if value < 0 else value
    if is_float(value):
        return float_magnitude(value)
    if quick := quick_method(value, "__abs__"):
        return quick(value)
    method = special(value, "__abs__")
    if method is ABSENT:
        raise TypeError(f"bad operand type for abs(): '{type_name(value)}'")
    return method()


def divmod(left: object, right: object, /) -> Any:
    if is_int(left) and is_int(right) and right != 0:
        return left // right, left % right
    result = try_operator(left, right, "__divmod__", "__rdivmod__")
    if result is NotImplemented:
        raise TypeError(f"unsupported operand type(s) for divmod(): '{type_name(left)}' and '{type_name(right)}'")
    return result


def pow(base: Any, exp: Any, mod: Any = None) -> Any:
    if mod is None:
        return base**exp
    if is_int(base) and is_int(exp) and is_int(mod):
        return modular_power(base, exp, mod)
    method = special(base, "__pow__")
    result = NotImplemented if method is ABSENT else method(exp, mod)
    if result is not NotImplemented:
        return result
    if is_float(exp) or is_float(mod):
        refuse_modulus(mod)
    types = f"'{type_name(base)}', '{type_name(exp)}', '{type_name(mod)}'"
    raise TypeError(f"unsupported operand type(s) for ** or pow(): {types}")


def round(number: object, ndigits: object = None) -> Any:
    if is_float(number):
        return rounded_float(number, TO_NEAREST) if ndigits is None else rounded_to_places(number, as_index(ndigits))
    method = special(number, "__round__")
    if method is ABSENT:
        raise TypeError(f"type {type_name(number)} doesn't define __round__ method")
    return method() if ndigits is None else method(ndigits)


def with_base_prefix(value: object, base: int, prefix: str) -> str:
    number = value if is_int(value) else as_index(value)
    return ("-" + prefix if number < 0 else prefix) + integer_digits(number, base)


def bin(number: object, /) -> str:
    return with_base_prefix(number, 2, "0b")


def oct(number: object, /) -> str:
    return with_base_prefix(number, 8, "0o")


def hex(number: object, /) -> str:
    return with_base_prefix(number, 16, "0x")
