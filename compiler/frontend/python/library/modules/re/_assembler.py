# Writing a program for the matcher. common/engine/routines/pattern_program.hpp says what the numbers here mean.
from typing import Any

from ...core.errors import unsupported
from ...core.lists import extend_list, listed
from ...core.primitives import character, list_append
from ...core.text_methods import CODE_POINT_COUNT, concatenated
from ._sets import _CharacterSet

_FAIL = 0
_SUCCEED = 1
_LITERAL = 2
_ONE_OF = 3
_GREEDY_RUN = 4
_LAZY_RUN = 5
_POSSESSIVE_RUN = 6
_CHECK = 7
_JUMP = 8
_CHOOSE = 9
_OPEN_GROUP = 10
_CLOSE_GROUP = 11
_SAME_AS_GROUP = 12
_IF_GROUP = 13
_START_LOOP = 14
_GREEDY_LOOP = 15
_LAZY_LOOP = 16
_REMEMBER = 17
_COMMIT = 18
_REWIND = 19
_STEP_BACK = 20

_OPENS_ANYWHERE = 0
_OPENS_AT_TEXT_START = 1
_OPENS_AT_CHARACTER = 2
_OPENS_IN_SET = 3

# In the matcher's order. Here `^` and `$` are those of MULTILINE.
_PLACES = ("\\A", "^", "\\Z", "$", "last $", "\\b", "\\B", "ascii \\b", "ascii \\B")

_HEADER_SIZE = 4
_NO_LIMIT = 0xFFFFFFFF


class _Assembler:
    _words: list[int]
    _register_count: int
    # The sets go after the code. For each, this has the words that want its address.
    _set_uses: dict[str, list[int]]

    def __init__(self, group_count: int) -> None:
        self._words = [group_count, 0, _OPENS_ANYWHERE, 0]
        self._register_count = 2 * group_count + 2
        self._set_uses = {}

    def _add(self, *words: int) -> int:
        """Gives the address of the first."""
        address = len(self._words)
        extend_list(self._words, words)
        return address

    def _add_count(self, count: int) -> None:
        self._add(count >> 16, count & 0xFFFF)

    def _use_set(self, address: int, members: _CharacterSet) -> None:
        list_append(self._set_uses.setdefault(members._encoded(), []), address)

    def _add_choice(self, preferred: Any) -> int:
        address = self._add(_CHOOSE, 0, 0)
        opening = _CharacterSet([], False)
        if preferred._add_opening(opening):
            self._use_set(address + 2, opening)
        return address

    def _aim_here(self, instruction: int) -> None:
        self._words[instruction + 1] = len(self._words)

    def _two_registers(self) -> int:
        self._register_count += 2
        return self._register_count - 2

    def _note_opening(self, tree: Any) -> None:
        words = self._words
        first = _HEADER_SIZE
        while words[first] == _OPEN_GROUP:
            first += 2
        opening = _CharacterSet([], False)
        if words[first] == _CHECK and _PLACES[words[first + 1]] == "\\A":
            words[2] = _OPENS_AT_TEXT_START
        elif tree._add_opening(opening):
            only = opening._only_member()
            words[2] = _OPENS_IN_SET if only is None else _OPENS_AT_CHARACTER
            if only is None:
                self._use_set(3, opening)
            else:
                words[3] = only

    def _program_for(self, tree: Any) -> str:
        tree._emit(self)
        self._add(_SUCCEED)
        self._note_opening(tree)
        self._words[1] = self._register_count
        size = len(self._words)
        for encoded in self._set_uses:
            for address in self._set_uses[encoded]:
                self._words[address] = size
            size += len(encoded)
        if size >= CODE_POINT_COUNT:
            unsupported("Lockstep lacks regular expressions as long as this one")
        return concatenated([character(word) for word in self._words] + listed(self._set_uses))
