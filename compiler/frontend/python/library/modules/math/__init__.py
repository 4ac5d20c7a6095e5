# The module `math`.
from typing import Any, Iterable, NoReturn, cast

from ...core.errors import overflow
from ...core.exact_sums import add_exactly, euclidean_norm, rounded_sum
from ...core.holders import plain
from ...core.number_methods import float_magnitude, is_finite_float
from ...core.numbers import C_ATAN2, C_COPYSIGN, C_FMOD, C_NEXTAFTER, C_POW, C_REMAINDER, C_TRUNC, DOWNWARDS, INFINITY
from ...core.numbers import UPWARDS, as_real, float_of_text, is_integral, rounded_float
from ...core.primitives import ABSENT, is_float, list_resize
from ...core.protocols import as_index, special, type_name
from ...core.routines import common_divisor, double_exponent, integer_root, math_of_one, math_of_two, scale_double
from ...core.routines import square_root

# For `math_of_one`.
_ACOS = 0
_ACOSH = 1
_ASIN = 2
_ASINH = 3
_ATAN = 4
_ATANH = 5
_CBRT = 6
_COS = 7
_COSH = 8
_ERF = 9
_ERFC = 10
_EXP = 11
_EXP2 = 12
_EXPM1 = 13
_LOG = 14
_LOG10 = 15
_LOG1P = 16
_LOG2 = 17
_SIN = 18
_SINH = 19
_TAN = 20
_TANH = 21

pi = 3.141592653589793
tau = 6.283185307179586
e = 2.718281828459045
inf = INFINITY
nan = float_of_text("nan")


def _outside_domain() -> NoReturn:
    raise ValueError("math domain error")


def _outside_range() -> NoReturn:
    raise OverflowError("math range error")


def _apply(function: int, value: object, can_overflow: bool) -> float:
    x = value if is_float(value) else as_real(value)
    result = math_of_one(function, x)
    return result if result - result == 0.0 else _unless_wrong(result, x, can_overflow)


def _unless_wrong(result: float, x: float, can_overflow: bool) -> float:
    """If the function cannot overflow, then an infinity from a finite argument is a pole."""
    if x != x:
        return result
    if result == result and not is_finite_float(x):
        return result
    if result == result and can_overflow:
        _outside_range()
    _outside_domain()


def acos(x: object, /) -> float:
    return _apply(_ACOS, x, False)


def acosh(x: object, /) -> float:
    return _apply(_ACOSH, x, False)


def asin(x: object, /) -> float:
    return _apply(_ASIN, x, False)


def asinh(x: object, /) -> float:
    return _apply(_ASINH, x, False)


def atan(x: object, /) -> float:
    return _apply(_ATAN, x, False)


def atanh(x: object, /) -> float:
    return _apply(_ATANH, x, False)


def cbrt(x: object, /) -> float:
    return _apply(_CBRT, x, False)


def cos(x: object, /) -> float:
    return _apply(_COS, x, False)


def cosh(x: object, /) -> float:
    return _apply(_COSH, x, True)


def erf(x: object, /) -> float:
    return _apply(_ERF, x, False)


def erfc(x: object, /) -> float:
    return _apply(_ERFC, x, False)


def exp(x: object, /) -> float:
    return _apply(_EXP, x, True)


def exp2(x: object, /) -> float:
    return _apply(_EXP2, x, True)


def expm1(x: object, /) -> float:
    return _apply(_EXPM1, x, True)


def log10(x: object, /) -> float:
    return _apply(_LOG10, x, False)


def log1p(x: object, /) -> float:
    return _apply(_LOG1P, x, False)


def log2(x: object, /) -> float:
    return _apply(_LOG2, x, False)


def sin(x: object, /) -> float:
    return _apply(_SIN, x, False)


def sinh(x: object, /) -> float:
    return _apply(_SINH, x, True)


def tan(x: object, /) -> float:
    return _apply(_TAN, x, False)


def tanh(x: object, /) -> float:
    return _apply(_TANH, x, False)


def log(x: object, base: object = ABSENT, /) -> float:
    natural = _apply(_LOG, x, False)
    return natural if base is ABSENT else natural / _apply(_LOG, base, False)


def sqrt(x: object, /) -> float:
    square = x if is_float(x) else as_real(x)
    if square < 0.0:
        _outside_domain()
    return square_root(square)


def pow(x: object, y: object, /) -> float:
    base = as_real(x)
    exponent = as_real(y)
    result = math_of_two(C_POW, base, exponent)
    if is_finite_float(result) or not is_finite_float(base) or not is_finite_float(exponent):
        return result
    if result != result or base == 0.0:
        _outside_domain()
    _outside_range()


def _apply_to_two(function: int, x: float, y: float) -> float:
    result = math_of_two(function, x, y)
    if result != result and x == x and y == y:
        _outside_domain()
    return result


def atan2(y: object, x: object, /) -> float:
    return math_of_two(C_ATAN2, as_real(y), as_real(x))


def copysign(x: object, y: object, /) -> float:
    return math_of_two(C_COPYSIGN, as_real(x), as_real(y))


def nextafter(x: object, y: object, /) -> float:
    return math_of_two(C_NEXTAFTER, as_real(x), as_real(y))


def fmod(x: object, y: object, /) -> float:
    return _apply_to_two(C_FMOD, as_real(x), as_real(y))


def remainder(x: object, y: object, /) -> float:
    return _apply_to_two(C_REMAINDER, as_real(x), as_real(y))


def fabs(x: object, /) -> float:
    return float_magnitude(as_real(x))


def degrees(x: object, /) -> float:
    return as_real(x) * (180.0 / pi)


def radians(x: object, /) -> float:
    return as_real(x) * (pi / 180.0)


def floor(x: object, /) -> Any:
    method = ABSENT if is_float(x) else special(x, "__floor__")
    return rounded_float(as_real(x), DOWNWARDS) if method is ABSENT else method()


def ceil(x: object, /) -> Any:
    method = ABSENT if is_float(x) else special(x, "__ceil__")
    return rounded_float(as_real(x), UPWARDS) if method is ABSENT else method()


def trunc(x: object, /) -> Any:
    method = special(x, "__trunc__")
    if method is ABSENT:
        raise TypeError(f"type {type_name(x)} doesn't define __trunc__ method")
    return method()


def isfinite(x: object, /) -> bool:
    return is_finite_float(as_real(x))


def isinf(x: object, /) -> bool:
    return fabs(x) == INFINITY


def isnan(x: object, /) -> bool:
    real = as_real(x)
    return real != real


def isclose(a: object, b: object, *, rel_tol: object = 1e-09, abs_tol: object = 0.0) -> bool:
    x = as_real(a)
    y = as_real(b)
    relative = as_real(rel_tol)
    absolute = as_real(abs_tol)
    if relative < 0.0 or absolute < 0.0:
        raise ValueError("tolerances must be non-negative")
    if not is_finite_float(x) or not is_finite_float(y):
        return x == y
    gap = fabs(x - y)
    return x == y or gap <= absolute or gap <= fabs(relative * x) or gap <= fabs(relative * y)


def frexp(x: object, /) -> tuple[float, int]:
    real = as_real(x)
    exponent = double_exponent(real)
    return scale_double(real, -exponent), exponent


def ldexp(x: object, i: object, /) -> float:
    real = as_real(x)
    if not is_integral(plain(i)):
        raise TypeError("Expected an int as second argument to ldexp.")
    result = scale_double(real, as_index(i))
    if is_finite_float(real) and not is_finite_float(result):
        _outside_range()
    return result


def modf(x: object, /) -> tuple[float, float]:
    real = as_real(x)
    whole = math_of_one(C_TRUNC, real)
    return copysign(0.0 if whole == real else real - whole, real), whole


def ulp(x: object, /) -> float:
    size = fabs(x)
    if not is_finite_float(size):
        return size
    above = nextafter(size, INFINITY)
    return size - nextafter(size, 0.0) if above == INFINITY else above - size


def isqrt(n: object, /) -> int:
    root = integer_root(as_index(n))
    if root is None:
        raise ValueError("isqrt() argument must be nonnegative")
    return root


def gcd(*integers: object) -> int:
    result = 0
    for each in integers:
        number = as_index(each)
        divisor = common_divisor(result, number)
        # Only the least fixnum has a magnitude that is none. It can stand for that, as a later number may reduce it.
        result = result or number if divisor is None else divisor
    return -result if result < 0 else result


def lcm(*integers: object) -> int:
    numbers = [as_index(each) for each in integers]
    if 0 in numbers:
        return 0
    result = 1
    for number in numbers:
        result *= (-number if number < 0 else number) // gcd(result, number)
    return result


def _falling_product(n: int, count: int) -> int:
    result = 1
    for factor in range(n, n - count, -1):
        result *= factor
    return result


def factorial(n: object, /) -> int:
    count = as_index(n)
    if count < 0:
        raise ValueError("factorial() not defined for negative values")
    if count > 20:
        overflow(f"factorial({count})")
    return _falling_product(count, count)


def _counts(n: object, k: object) -> tuple[int, int]:
    total = as_index(n)
    chosen = as_index(k)
    if total < 0 or chosen < 0:
        raise ValueError(f"{'n' if total < 0 else 'k'} must be a non-negative integer")
    return total, chosen


def perm(n: object, k: object = None, /) -> int:
    if k is None:
        return factorial(n)
    total, chosen = _counts(n, k)
    return 0 if chosen > total else _falling_product(total, chosen)


def comb(n: object, k: object, /) -> int:
    total, chosen = _counts(n, k)
    if chosen > total:
        return 0
    result = 1
    for taken in range(chosen if chosen < total - chosen else total - chosen):
        # Dividing first keeps each step within the result.
        shared = cast(int, common_divisor(result, taken + 1))
        result = (result // shared) * ((total - taken) // ((taken + 1) // shared))
    return result


def prod(iterable: Iterable[Any], /, *, start: Any = 1) -> Any:
    for factor in iterable:
        start = start * factor
    return start


def fsum(values: Iterable[object], /) -> float:
    partials: list[float] = []
    not_finite = 0.0
    infinities = 0.0
    for value in values:
        x = as_real(value)
        if is_finite_float(x):
            add_exactly(partials, x)
        else:
            list_resize(partials, 0)
            not_finite += x
            infinities += x if x == x else 0.0
    if infinities != infinities:
        raise ValueError("-inf + inf in fsum")
    return rounded_sum(partials) if not_finite == 0.0 else not_finite


def hypot(*coordinates: object) -> float:
    return euclidean_norm([fabs(each) for each in coordinates])


def dist(p: Iterable[object], q: Iterable[object], /) -> float:
    here = [each for each in p]
    there = [each for each in q]
    if len(here) != len(there):
        raise ValueError("both points must have the same number of dimensions")
    return euclidean_norm([fabs(as_real(here[axis]) - as_real(there[axis])) for axis in range(len(here))])
