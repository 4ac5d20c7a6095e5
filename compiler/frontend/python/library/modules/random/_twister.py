# The Mersenne Twister MT19937 of Matsumoto and Nishimura. Its state is a list of 32-bit words.
from typing import Any, Callable

from ...core.primitives import list_append
from ...core.protocols import as_index
from ...core.routines import random_seed

_STATE_WORDS = 624
_TWIST_OFFSET = 397
_WORD_MASK = 0xFFFFFFFF

# Every seed is mixed into a copy of this.
_unmixed_state: list[int] = []


def _times_odd(word: int, factor: int) -> int:
    """Modulo 2**32, in two steps so as not to overflow."""
    return ((word * (factor >> 1) & _WORD_MASK) * 2 + word) & _WORD_MASK


def _state_from(key: list[int]) -> list[int]:
    if not _unmixed_state:
        word = 19650218
        for at in range(1, _STATE_WORDS + 1):
            list_append(_unmixed_state, word)
            word = (_times_odd(word ^ (word >> 30), 1812433253) + at) & _WORD_MASK
    state = _unmixed_state[:]
    word = state[0]
    at = 1
    key_rounds = _STATE_WORDS if len(key) < _STATE_WORDS else len(key)
    for turn in range(key_rounds + _STATE_WORDS - 1):
        word ^= word >> 30
        if turn < key_rounds:
            place = turn % len(key)
            word = ((state[at] ^ word * 1664525) + key[place] + place) & _WORD_MASK
        else:
            word = ((state[at] ^ _times_odd(word, 1566083941)) - at) & _WORD_MASK
        state[at] = word
        at = at + 1 if at + 1 < _STATE_WORDS else 1
    state[0] = 0x80000000
    return state


def _twist(state: list[int]) -> None:
    for at in range(_STATE_WORDS):
        # An index below zero counts from the end, so these wrap round.
        joined = state[at] & 0x80000000 | state[at + 1 - _STATE_WORDS] & 0x7FFFFFFF
        state[at] = state[at + _TWIST_OFFSET - _STATE_WORDS] ^ (joined >> 1) ^ (joined & 1) * 0x9908B0DF


def _checked_state(words: Any) -> list[int]:
    if not isinstance(words, tuple):
        raise TypeError("state vector must be a tuple")
    if len(words) != _STATE_WORDS + 1:
        raise ValueError("state vector is the wrong size")
    for word in words[:_STATE_WORDS]:
        if not isinstance(word, int):
            raise TypeError("an integer is required")
        if word < 0:
            raise OverflowError("can't convert negative value to unsigned int")
    if not 0 <= as_index(words[-1]) <= _STATE_WORDS:
        raise ValueError("invalid state")
    return [word & _WORD_MASK for word in words[:_STATE_WORDS]]


class _Twister:
    random: Callable[[], float]
    getrandbits: Callable[[int], int]
    # None until a generator that the host is to seed is first used. Most are seeded again before that.
    _state: Any = [0] * _STATE_WORDS
    _used: int = _STATE_WORDS

    def _ready_state(self, /) -> Any:
        if self._state is None:
            self._state = _state_from([random_seed() for _ in range(4)])
        return self._state

    def _word(self, /) -> int:
        at = self._used
        if at == _STATE_WORDS:
            _twist(self._ready_state())
            at = 0
        self._used = at + 1
        word: int = self._state[at]
        word ^= word >> 11
        word ^= (word << 7) & 0x9D2C5680
        word ^= (word << 15) & 0xEFC60000
        return word ^ (word >> 18)
