# The gamma function, by Lanczos's approximation with 13 terms. C's own gives other last digits than CPython does, and
# is not exact on whole numbers.
from . import _outside_domain, _outside_range, copysign, cos, exp, fmod, log, pi, pow, sin
from ...core.number_methods import float_magnitude, is_finite_float, is_whole_float
from ...core.numbers import INFINITY, as_real

_LANCZOS_G = 6.024680040776729583740234375
_LANCZOS_SHIFT = 5.524680040776729583740234375
# The coefficients of the numerator and the denominator, from the constant terms up. They are Boost's `lanczos13m53`.
_LANCZOS_TERMS = (
    (23531376880.41075968857200767, 0.0),
    (42919803642.64909876895789905, 39916800.0),
    (35711959237.35566804944018545, 120543840.0),
    (17921034426.03720969991975575, 150917976.0),
    (6039542586.352028005064291644, 105258076.0),
    (1439720407.311721673663223073, 45995730.0),
    (248874557.8620541565114603864, 13339535.0),
    (31426415.58540019438061423163, 2637558.0),
    (2876370.628935372441225409052, 357423.0),
    (186056.2653952234950402949897, 32670.0),
    (8071.672002365816210638002902, 1925.0),
    (210.8242777515793458725097339, 66.0),
    (2.506628274631000270164908177, 1.0),
)
_LOG_OF_PI = 1.144729885849400174143427351
# Up to here, the factorials are exact as floats.
_LAST_EXACT_GAMMA = 23.0
# Nearer to zero, only the pole counts.
_NEAR_POLE = 1e-20


def _lanczos_ratio(x: float) -> float:
    """For a large x both polynomials are taken in 1/x, so that they cannot overflow."""
    above = below = 0.0
    if x < 5.0:
        for upper, lower in _LANCZOS_TERMS[::-1]:
            above, below = above * x + upper, below * x + lower
    else:
        for upper, lower in _LANCZOS_TERMS:
            above, below = above / x + upper, below / x + lower
    return above / below


def _sine_of_half_turns(size: float) -> float:
    """The angle is reduced before it is multiplied by pi, which keeps it exact."""
    part = fmod(size, 2.0)
    quadrant = int(part * 2.0 + 0.5)
    rest = pi * (part - quadrant / 2.0)
    value = cos(rest) if quadrant & 1 else sin(rest)
    return -value if quadrant & 2 else value


def _within_range(result: float) -> float:
    if not is_finite_float(result):
        _outside_range()
    return result


def _lanczos_gamma(x: float) -> float:
    size = float_magnitude(x)
    base = size + _LANCZOS_SHIFT
    # What that sum lost in rounding, which the power would magnify.
    lost = (base - size) - _LANCZOS_SHIFT if size > _LANCZOS_SHIFT else (base - _LANCZOS_SHIFT) - size
    correction = lost * _LANCZOS_G / base
    # A large power goes in two halves, as the whole may overflow where the result does not.
    first = pow(base, size - 0.5 if size < 140.0 else size / 2.0 - 0.25)
    second = 1.0 if size < 140.0 else first
    if x > 0.0:
        factor = _lanczos_ratio(size) / exp(base)
        return (factor + correction * factor) * first * second
    reflected = -pi / _sine_of_half_turns(size) / size * exp(base) / _lanczos_ratio(size)
    return (reflected - correction * reflected) / first / second


def gamma(x: object, /) -> float:
    real = as_real(x)
    if real != real or real == INFINITY:
        return real
    if real == -INFINITY or (real <= 0.0 and is_whole_float(real)):
        _outside_domain()
    if real <= _LAST_EXACT_GAMMA and is_whole_float(real):
        product = 1.0
        for factor in range(2, int(real)):
            product *= factor
        return product
    if real < -200.0:
        return copysign(0.0, -_sine_of_half_turns(-real))
    if real > 200.0:
        _outside_range()
    return _within_range(1.0 / real if float_magnitude(real) < _NEAR_POLE else _lanczos_gamma(real))


def lgamma(x: object, /) -> float:
    real = as_real(x)
    size = float_magnitude(real)
    if not is_finite_float(real):
        return size
    if real <= 0.0 and is_whole_float(real):
        _outside_domain()
    if real == 1.0 or real == 2.0:
        return 0.0
    if size < _NEAR_POLE:
        return -log(size)
    result = (log(_lanczos_ratio(size)) - _LANCZOS_G) + (size - 0.5) * (log(size + _LANCZOS_G - 0.5) - 1.0)
    if real < 0.0:
        result = _LOG_OF_PI - log(float_magnitude(_sine_of_half_turns(size))) - log(size) - result
    return _within_range(result)
