# The gamma distribution, which has a method for each of its two shapes.
from typing import Any

from ..math import e as _e
from ..math import exp as _exp
from ..math import log as _log
from ..math import sqrt as _sqrt

# log(4) and 1 + log(4.5).
_LOG_OF_FOUR = 1.3862943611198906
_SQUEEZE_BOUND = 2.504077396776274


# Cheng's method.
def _peaked_gamma(generator: Any, shape: Any) -> Any:
    root = _sqrt(2.0 * shape - 1.0)
    while True:
        first = generator.random()
        if not 1e-7 < first < 0.9999999:
            continue
        second = 1.0 - generator.random()
        logistic = _log(first / (1.0 - first)) / root
        candidate = shape * _exp(logistic)
        product = first * first * second
        bound = shape - _LOG_OF_FOUR + (shape + root) * logistic - candidate
        if bound + _SQUEEZE_BOUND - 4.5 * product >= 0.0 or bound >= _log(product):
            return candidate


# Ahrens and Dieter's method.
def _falling_gamma(generator: Any, shape: Any) -> Any:
    while True:
        drawn = generator.random()
        area = (_e + shape) / _e
        part = area * drawn
        candidate = part ** (1.0 / shape) if part <= 1.0 else -_log((area - part) / shape)
        if generator.random() <= (candidate ** (shape - 1.0) if part > 1.0 else _exp(-candidate)):
            return candidate
