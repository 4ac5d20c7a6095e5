# Sums of floats that keep what rounding loses, for `math.fsum`, `math.hypot` and `math.dist`.
from .number_methods import float_magnitude, is_finite_float
from .numbers import INFINITY
from .primitives import list_append, list_resize
from .routines import double_exponent, scale_double, square_root

# 2**27 + 1, which splits a double into two halves whose products are exact (Veltkamp).
HALVING_FACTOR = 134217729.0


def lost_in_sum(x: float, y: float, total: float) -> float:
    """Exactly `x + y - total`, where `total` is their rounded sum."""
    return y - (total - x) if float_magnitude(x) >= float_magnitude(y) else x - (total - y)


def lost_in_square(x: float, square: float) -> float:
    """Exactly `x * x - square`, where `square` is the rounded product (Dekker)."""
    scaled = x * HALVING_FACTOR
    high = scaled - (scaled - x)
    low = x - high
    return high * high - square + 2.0 * high * low + low * low


def add_exactly(partials: list[float], x: float) -> None:
    """The partials ascend in size and have no bits in common, and their exact sum is the total (Shewchuk)."""
    kept = 0
    for partial in partials:
        total = x + partial
        lost = lost_in_sum(x, partial, total)
        if lost != 0.0:
            partials[kept] = lost
            kept += 1
        x = total
    if not is_finite_float(x):
        raise OverflowError("intermediate overflow in fsum")
    list_resize(partials, kept)
    if x != 0.0:
        list_append(partials, x)


def rounded_sum(partials: list[float]) -> float:
    total = 0.0
    lost = 0.0
    left = len(partials)
    while left > 0 and lost == 0.0:
        left -= 1
        larger = total
        total = larger + partials[left]
        lost = lost_in_sum(larger, partials[left], total)
    if left == 0 or (lost < 0.0) != (partials[left - 1] < 0.0):
        return total
    # If that rounding was a tie, the partials that are left break it the other way.
    beyond = total + 2.0 * lost
    return beyond if beyond - total == 2.0 * lost else total


def euclidean_norm(sizes: list[float]) -> float:
    largest = 0.0
    for size in sizes:
        if size == INFINITY:
            return size
        if size > largest or size != size:
            largest = size
    if not largest > 0.0:
        return largest
    exponent = double_exponent(largest)
    total = 0.0
    lost = 0.0
    for size in sizes:
        x = scale_double(size, -exponent)
        square = x * x
        before = total
        total = before + square
        lost += lost_in_square(x, square) + lost_in_sum(before, square, total)
    # One step of Newton's method brings in what was lost.
    root = square_root(total)
    square = root * root
    return scale_double(root + (total - square - lost_in_square(root, square) + lost) / (2.0 * root), exponent)
