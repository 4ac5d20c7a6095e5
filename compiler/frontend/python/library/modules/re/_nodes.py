# The tree of a pattern. Each node knows how long its matches are, how they start, and what code it makes.
from typing import Any

from ...core.primitives import class_of, list_append
from ._assembler import _Assembler, _CHECK, _CHOOSE, _CLOSE_GROUP, _COMMIT, _FAIL, _GREEDY_LOOP, _GREEDY_RUN, _IF_GROUP
from ._assembler import _JUMP, _LAZY_LOOP, _LAZY_RUN, _LITERAL, _NO_LIMIT, _ONE_OF, _OPEN_GROUP, _PLACES
from ._assembler import _POSSESSIVE_RUN, _REMEMBER, _REWIND, _SAME_AS_GROUP, _START_LOOP, _STEP_BACK
from ._sets import _CharacterSet
from ._source import error


class _Node:
    # Bounds on the length of what it matches. They stop growing just past NO_LIMIT.
    _shortest = 0
    _longest = 0

    def _set_lengths(self, shortest: int, longest: int) -> None:
        self._shortest = shortest if shortest <= _NO_LIMIT else _NO_LIMIT + 1
        self._longest = longest if longest <= _NO_LIMIT else _NO_LIMIT + 1

    def _add_opening(self, opening: _CharacterSet) -> bool:
        """Adds the characters that a match can start with, and gives false if it might be empty."""
        return False

    def _emit(self, out: _Assembler) -> None:
        pass


class _OneOf(_Node):
    _shortest = 1
    _longest = 1

    def __init__(self, members: _CharacterSet) -> None:
        self._members = members

    def _add_opening(self, opening: _CharacterSet) -> bool:
        opening._cover(self._members)
        return True

    def _emit(self, out: _Assembler) -> None:
        only = self._members._only_member()
        if only is None:
            out._use_set(out._add(_ONE_OF, 0) + 1, self._members)
        else:
            out._add(_LITERAL, 1, only)


class _Sequence(_Node):
    def __init__(self, parts: list[Any]) -> None:
        self._parts = parts
        for part in parts:
            self._set_lengths(self._shortest + part._shortest, self._longest + part._longest)

    def _add_opening(self, opening: _CharacterSet) -> bool:
        for part in self._parts:
            if part._add_opening(opening):
                return True
        return False

    def _emit(self, out: _Assembler) -> None:
        literal = None
        for part in self._parts:
            only = part._members._only_member() if class_of(part) is _OneOf else None
            if only is None:
                literal = None
                part._emit(out)
                continue
            if literal is None:
                literal = out._add(_LITERAL, 0)
            out._words[literal + 1] += 1
            list_append(out._words, only)


class _Alternatives(_Node):
    def __init__(self, parts: list[_Node]) -> None:
        self._parts = parts
        self._set_lengths(min([part._shortest for part in parts]), max([part._longest for part in parts]))

    def _add_opening(self, opening: _CharacterSet) -> bool:
        return False not in [part._add_opening(opening) for part in self._parts]

    def _emit(self, out: _Assembler) -> None:
        exits: list[int] = []
        for part in self._parts[:-1]:
            choice = out._add_choice(part)
            part._emit(out)
            list_append(exits, out._add(_JUMP, 0))
            out._aim_here(choice)
        self._parts[-1]._emit(out)
        for jump in exits:
            out._aim_here(jump)


class _Conditional(_Alternatives):
    _number: int

    def _emit(self, out: _Assembler) -> None:
        test = out._add(_IF_GROUP, 0, self._number)
        self._parts[0]._emit(out)
        jump = out._add(_JUMP, 0)
        out._aim_here(test)
        self._parts[1]._emit(out)
        out._aim_here(jump)


class _Atomic(_Node):
    def __init__(self, body: _Node) -> None:
        self._body = body
        self._set_lengths(body._shortest, body._longest)

    def _add_opening(self, opening: _CharacterSet) -> bool:
        return self._body._add_opening(opening)

    def _emit(self, out: _Assembler) -> None:
        registers = out._two_registers()
        out._add(_REMEMBER, registers)
        self._body._emit(out)
        out._add(_COMMIT, registers)


class _Group(_Node):
    def __init__(self, body: _Node, number: int) -> None:
        self._body = body
        self._number = number
        self._set_lengths(body._shortest, body._longest)

    def _add_opening(self, opening: _CharacterSet) -> bool:
        return self._body._add_opening(opening)

    def _emit(self, out: _Assembler) -> None:
        out._add(_OPEN_GROUP, self._number)
        self._body._emit(out)
        out._add(_CLOSE_GROUP, self._number)


def _repeated(body: _Node, least: int, most: int, manner: str) -> _Node:
    """The manner is what follows the quantifier: nothing, `?` or `+`."""
    if manner != "+" or class_of(body) is _OneOf:
        return _Repeat(body, least, most, manner)
    # CPython never goes back into a pass, even to reach the least number of them.
    return _Atomic(_Repeat(_Atomic(body), least, most, ""))


def _length_of_passes(size: int, count: int) -> int:
    return size * count if count == 0 or size <= _NO_LIMIT // count else _NO_LIMIT + 1


class _Repeat(_Node):
    def __init__(self, body: Any, least: int, most: int, manner: str) -> None:
        self._body = body
        self._least = least
        self._most = most
        self._manner = manner
        self._set_lengths(_length_of_passes(body._shortest, least), _length_of_passes(body._longest, most))

    def _add_opening(self, opening: _CharacterSet) -> bool:
        return self._body._add_opening(opening) and self._least > 0

    def _emit(self, out: _Assembler) -> None:
        is_plain_loop = self._least <= 1 and self._most == _NO_LIMIT and self._body._shortest > 0
        if class_of(self._body) is _OneOf:
            run = _LAZY_RUN if self._manner == "?" else _POSSESSIVE_RUN if self._manner == "+" else _GREEDY_RUN
            out._use_set(out._add(run, 0) + 1, self._body._members)
            out._add_count(self._least)
            out._add_count(self._most)
        elif self._manner == "" and (is_plain_loop or (self._least == 0 and self._most == 1)):
            self._emit_uncounted(out)
        else:
            self._emit_counted(out)

    def _emit_uncounted(self, out: _Assembler) -> None:
        entry = out._add(_JUMP, 0) if self._least == 1 else None
        choice = out._add_choice(self._body)
        if entry is not None:
            out._aim_here(entry)
        self._body._emit(out)
        if self._most > 1:
            out._add(_JUMP, choice)
        out._aim_here(choice)

    def _emit_counted(self, out: _Assembler) -> None:
        registers = out._two_registers()
        out._add(_START_LOOP, registers)
        loop = out._add(_LAZY_LOOP if self._manner == "?" else _GREEDY_LOOP, 0, registers)
        out._add_count(self._least)
        out._add_count(self._most)
        self._body._emit(out)
        out._add(_JUMP, loop)
        out._aim_here(loop)


class _Anchor(_Node):
    def __init__(self, place: str) -> None:
        self._place = place

    def _emit(self, out: _Assembler) -> None:
        out._add(_CHECK, _PLACES.index(self._place))


class _LookAround(_Node):
    def __init__(self, body: _Node, is_behind: bool, is_negative: bool) -> None:
        self._body = body
        self._is_behind = is_behind
        self._is_negative = is_negative

    def _emit(self, out: _Assembler) -> None:
        body = self._body
        registers = out._two_registers()
        out._add(_REMEMBER, registers)
        choice = out._add(_CHOOSE, 0, 0) if self._is_negative else None
        if self._is_behind:
            if body._shortest > _NO_LIMIT:
                raise error("looks too much behind")
            if body._shortest != body._longest:
                raise error("look-behind requires fixed-width pattern")
            out._add(_STEP_BACK)
            out._add_count(body._shortest)
        body._emit(out)
        if choice is None:
            out._add(_COMMIT, registers, _REWIND, registers)
        else:
            out._add(_COMMIT, registers, _FAIL)
            out._aim_here(choice)


class _BackReference(_Node):
    def __init__(self, group: _Group, ignores_case: bool, is_ascii: bool) -> None:
        self._number = group._number
        self._folding = 0 if not ignores_case else 1 if is_ascii else 2
        self._set_lengths(group._shortest, group._longest)

    def _add_opening(self, opening: _CharacterSet) -> bool:
        opening._cover(_CharacterSet([], True))
        return False

    def _emit(self, out: _Assembler) -> None:
        out._add(_SAME_AS_GROUP, self._number, self._folding)
