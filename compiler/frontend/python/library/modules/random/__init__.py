# The module `random`. Its functions are the methods of one shared generator. Each draws from it just as CPython's
# does, and keeps the same order of operations on floats, so a seed gives the same numbers.
from typing import Any

from ...core.errors import overflow, unsupported
from ...core.lists import listed
from ...core.matching import is_matched_as_sequence
from ...core.members import is_library_class, own_cells, owner_of, store_member
from ...core.number_methods import is_finite_float
from ...core.numbers import DOWNWARDS, as_real, rounded_float
from ...core.primitives import class_data, class_of, is_int, to_tuple
from ...core.protocols import as_index
from ...core.routines import bit_length_of
from ._choosing import _Chooser, _FROM_BITS, _FROM_FLOATS, _SAFE_MAGNITUDE, _is_pool_cheaper, _range_argument
from ._choosing import _running_totals
from ._gamma import _falling_gamma, _peaked_gamma
from ._seeds import _key_of
from ._twister import _STATE_WORDS, _checked_state, _state_from, _unpacked
from ..bisect import bisect_right as _bisect_right
from ..math import acos as _acos
from ..math import cos as _cos
from ..math import exp as _exp
from ..math import log as _log
from ..math import pi as _pi
from ..math import sin as _sin
from ..math import sqrt as _sqrt
from ..math import tau as _tau
from ..sys import maxsize as _maxsize

__lacks__ = "BPF LOG4 NV_MAGICCONST RECIP_BPF SG_MAGICCONST SystemRandom TWOPI randbytes"

# 4 * exp(-0.5) / sqrt(2).
_RATIO_BOUND = 1.7155277699214135


class Random(_Chooser):
    __lacks__ = "_randbelow _randbelow_with_getrandbits _randbelow_without_getrandbits randbytes"
    _is_open = True
    VERSION = 3
    gauss_next: Any

    def __init__(self, x: object = None) -> None:
        self.seed(x)
        self.gauss_next = None

    @classmethod
    def __init_subclass__(cls, /, **kwargs: object) -> None:
        for each in class_data(cls).linearisation:
            members = {} if is_library_class(each) else own_cells(each)
            if "_randbelow" in members:
                unsupported("Lockstep lacks `Random._randbelow`; define `getrandbits` instead")
            if "getrandbits" in members or "random" in members:
                return store_member(cls, "$integer_source", _FROM_BITS if "getrandbits" in members else _FROM_FLOATS)

    def seed(self, a: object = None, version: object = 2) -> None:
        self._state = None if a is None else _state_from(_key_of(a, version))
        self._used = _STATE_WORDS
        self.gauss_next = None

    def getstate(self) -> tuple[Any, ...]:
        return self.VERSION, to_tuple(_unpacked(self._ready_state()) + [self._used]), self.gauss_next

    def setstate(self, state: Any) -> None:
        version = state[0]
        if version != 3 and version != 2:
            raise ValueError(f"state with version {version} passed to Random.setstate() of version {self.VERSION}")
        _, words, self.gauss_next = state
        if version == 2:
            words = to_tuple([word % (1 << 32) for word in words])
        self._use_state(_checked_state(words), as_index(words[-1]))

    def __reduce__(self) -> tuple[Any, ...]:
        return class_of(self), (), self.getstate()

    def __setstate__(self, state: object) -> None:
        self.setstate(state)

    def random(self, /) -> float:
        at = self._used
        if at < _STATE_WORDS - 1:
            self._used = at + 2
            high, low = self._outputs[at], self._outputs[at + 1]
        else:
            high, low = self._word(), self._word()
        return ((high >> 5) * 67108864 + (low >> 6)) * 1.1102230246251565e-16

    def getrandbits(self, k: object, /) -> int:
        count = as_index(k)
        if 0 < count <= 32:
            return self._word() >> (32 - count)
        if count < 0:
            raise ValueError("number of bits must be non-negative")
        bits = 0
        for shift in range(0, count, 32):
            word = self._word() >> (32 - min(count - shift, 32))
            if word != 0 and shift + bit_length_of(word) > 62:
                overflow(f"the result of getrandbits({count})")
            bits |= word << shift
        return bits

    def randrange(self, start: object, stop: object = None, step: object = 1) -> int:
        first = start if is_int(start) else _range_argument(start, "arg 1")
        if stop is None:
            if not is_int(step) or step != 1:
                raise TypeError("Missing a non-None stop argument")
            if first <= 0:
                raise ValueError("empty range for randrange()")
            return self._below(first)
        end = stop if is_int(stop) else _range_argument(stop, "stop")
        stride = step if is_int(step) else _range_argument(step, "step")
        if stride == 1 and end <= first:
            raise ValueError(f"empty range for randrange() ({first}, {end}, {end - first})")
        if stride == 1 and first >= -_SAFE_MAGNITUDE and end <= _SAFE_MAGNITUDE:
            return first + self._below(end - first)
        if stride == 0:
            raise ValueError("zero step for randrange()")
        if end <= first if stride > 0 else end >= first:
            raise ValueError("empty range for randrange()")
        return self._among_many(first, end - 1 if stride > 0 else end + 1, stride)

    def randint(self, a: Any, b: Any) -> int:
        if is_int(b) and b == _maxsize and owner_of(class_of(self), "randrange") is Random:
            return self._among_many(_range_argument(a, "arg 1"), b, 1)
        return self.randrange(a, b + 1)

    def choice(self, seq: Any) -> Any:
        if len(seq) == 0:
            raise IndexError("Cannot choose from an empty sequence")
        return seq[self._below(len(seq))]

    def shuffle(self, x: Any) -> None:
        for at in range(len(x) - 1, 0, -1):
            other = self._below(at + 1)
            x[at], x[other] = x[other], x[at]

    def sample(self, population: Any, k: Any, *, counts: object = None) -> list[Any]:
        if not isinstance(population, (list, str)) and not is_matched_as_sequence(population):
            raise TypeError("Population must be a sequence.  For dicts or sets, use sorted(d).")
        size = len(population)
        if counts is not None:
            return self._sample_repeated(population, k, _running_totals(counts), size)
        if not 0 <= k <= size:
            raise ValueError("Sample larger than population or is negative")
        chosen: list[Any] = [None] * k
        if _is_pool_cheaper(size, len(chosen)):
            pool = listed(population)
            for at in range(len(chosen)):
                place = self._below(size - at)
                chosen[at] = pool[place]
                pool[place] = pool[size - at - 1]
            return chosen
        taken: dict[int, None] = {}
        for at in range(len(chosen)):
            while (place := self._below(size)) in taken:
                pass
            taken[place] = None
            chosen[at] = population[place]
        return chosen

    def choices(self, population: Any, weights: Any = None, *, cum_weights: Any = None, k: Any = 1) -> list[Any]:
        size = len(population)
        if weights is None and cum_weights is None:
            return [population[rounded_float(self.random() * size, DOWNWARDS)] for _ in range(k)]
        if weights is not None and cum_weights is not None:
            raise TypeError("Cannot specify both weights and cumulative weights")
        if isinstance(weights, int):
            raise TypeError(f"The number of choices must be a keyword argument: k={weights!r}")
        totals = cum_weights if weights is None else _running_totals(weights)
        if len(totals) != size:
            raise ValueError("The number of weights does not match the population")
        total = totals[-1] + 0.0
        if total <= 0.0:
            raise ValueError("Total of weights must be greater than zero")
        if not is_finite_float(as_real(total)):
            raise ValueError("Total of weights must be finite")
        return [population[_bisect_right(totals, self.random() * total, 0, size - 1)] for _ in range(k)]

    def uniform(self, a: Any, b: Any) -> Any:
        return a + (b - a) * self.random()

    def triangular(self, low: Any = 0.0, high: Any = 1.0, mode: Any = None) -> Any:
        drawn = self.random()
        try:
            peak = 0.5 if mode is None else (mode - low) / (high - low)
        except ZeroDivisionError:
            return low
        if drawn > peak:
            return high + (low - high) * _sqrt((1.0 - drawn) * (1.0 - peak))
        return low + (high - low) * _sqrt(drawn * peak)

    # Kinderman and Monahan's ratio of uniforms.
    def normalvariate(self, mu: Any = 0.0, sigma: Any = 1.0) -> Any:
        while True:
            numerator = _RATIO_BOUND * (self.random() - 0.5)
            denominator = 1.0 - self.random()
            ratio = numerator / denominator
            if ratio * ratio / 4.0 <= -_log(denominator):
                return mu + ratio * sigma

    # Box and Muller's method, which makes two at a time.
    def gauss(self, mu: Any = 0.0, sigma: Any = 1.0) -> Any:
        deviate = self.gauss_next
        self.gauss_next = None
        if deviate is None:
            angle = self.random() * _tau
            radius = _sqrt(-2.0 * _log(1.0 - self.random()))
            deviate = _cos(angle) * radius
            self.gauss_next = _sin(angle) * radius
        return mu + deviate * sigma

    def lognormvariate(self, mu: Any, sigma: Any) -> float:
        return _exp(self.normalvariate(mu, sigma))

    def expovariate(self, lambd: Any) -> Any:
        return -_log(1.0 - self.random()) / lambd

    # Best and Fisher's method.
    def vonmisesvariate(self, mu: Any, kappa: Any) -> Any:
        if kappa <= 1e-6:
            return _tau * self.random()
        spread = 0.5 / kappa
        envelope = spread + _sqrt(1.0 + spread * spread)
        while True:
            cosine = _cos(_pi * self.random())
            share = cosine / (envelope + cosine)
            test = self.random()
            if test < 1.0 - share * share or test <= (1.0 - share) * _exp(share):
                break
        inverse = 1.0 / envelope
        turned = (inverse + cosine) / (1.0 + inverse * cosine)
        return (mu + _acos(turned) if self.random() > 0.5 else mu - _acos(turned)) % _tau

    def gammavariate(self, alpha: Any, beta: Any) -> Any:
        if alpha <= 0.0 or beta <= 0.0:
            raise ValueError("gammavariate: alpha and beta must be > 0.0")
        if alpha > 1.0:
            return _peaked_gamma(self, alpha) * beta
        return (-_log(1.0 - self.random()) if alpha == 1.0 else _falling_gamma(self, alpha)) * beta

    def betavariate(self, alpha: Any, beta: Any) -> Any:
        first = self.gammavariate(alpha, 1.0)
        return first / (first + self.gammavariate(beta, 1.0)) if first else 0.0

    def paretovariate(self, alpha: Any) -> Any:
        return (1.0 - self.random()) ** (-1.0 / alpha)

    def weibullvariate(self, alpha: Any, beta: Any) -> Any:
        return alpha * (-_log(1.0 - self.random())) ** (1.0 / beta)


_shared = Random()
seed = _shared.seed
getstate = _shared.getstate
setstate = _shared.setstate
random = _shared.random
getrandbits = _shared.getrandbits
randrange = _shared.randrange
randint = _shared.randint
choice = _shared.choice
choices = _shared.choices
shuffle = _shared.shuffle
sample = _shared.sample
uniform = _shared.uniform
triangular = _shared.triangular
normalvariate = _shared.normalvariate
gauss = _shared.gauss
lognormvariate = _shared.lognormvariate
expovariate = _shared.expovariate
vonmisesvariate = _shared.vonmisesvariate
gammavariate = _shared.gammavariate
betavariate = _shared.betavariate
paretovariate = _shared.paretovariate
weibullvariate = _shared.weibullvariate
