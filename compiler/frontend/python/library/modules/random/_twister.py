# The Mersenne Twister MT19937 of Matsumoto and Nishimura. Routines do its work, on 32-bit words in a text.
from typing import Any, Callable

from ...core.primitives import character, code_point
from ...core.protocols import as_index
from ...core.routines import random_seed, twister_outputs, twister_seeded, twister_twisted
from ...core.text_methods import concatenated

_STATE_WORDS = 624
_WORD_MASK = 0xFFFFFFFF


def _packed(words: Any) -> str:
    return concatenated([character(word >> 16 & 0xFFFF) + character(word & 0xFFFF) for word in words])


def _unpacked(text: str) -> list[int]:
    return [code_point(text, at) << 16 | code_point(text, at + 1) for at in range(0, len(text), 2)]


def _state_from(key: list[int]) -> str:
    return twister_seeded(_packed(key))


def _checked_state(words: Any) -> str:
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
    return _packed(words[:_STATE_WORDS])


class _Twister:
    random: Callable[[], float]
    getrandbits: Callable[[int], int]
    # None until a generator that the host is to seed is first used. Most are seeded again before that.
    _state: Any = "\0" * (2 * _STATE_WORDS)
    # What that gives out, and how many of those are used.
    _outputs: list[int]
    _used: int = _STATE_WORDS

    def _ready_state(self, /) -> Any:
        if self._state is None:
            self._state = _state_from([random_seed() for _ in range(4)])
        return self._state

    def _use_state(self, state: str, used: int, /) -> None:
        self._state = state
        self._outputs = twister_outputs(state)
        self._used = used

    def _word(self, /) -> int:
        at = self._used
        if at == _STATE_WORDS:
            self._use_state(twister_twisted(self._ready_state()), 0)
            at = 0
        self._used = at + 1
        return self._outputs[at]
