# The tree of a pattern, and the program that it makes for the matcher. common/engine/routines/pattern_program.hpp
# says what the numbers here mean.
from typing import Any

from ...core.errors import unsupported
from ...core.lists import extend_list, listed
from ...core.primitives import character, class_of, list_append
from ...core.text_methods import CODE_POINT_COUNT, concatenated
from ..re._sets import CharacterSet as CharacterSet
from ..re._source import error as error

FAIL = 0
SUCCEED = 1
LITERAL = 2
ONE_OF = 3
GREEDY_RUN = 4
LAZY_RUN = 5
POSSESSIVE_RUN = 6
CHECK = 7
JUMP = 8
CHOOSE = 9
OPEN_GROUP = 10
CLOSE_GROUP = 11
SAME_AS_GROUP = 12
IF_GROUP = 13
START_LOOP = 14
GREEDY_LOOP = 15
LAZY_LOOP = 16
REMEMBER = 17
COMMIT = 18
REWIND = 19
STEP_BACK = 20

OPENS_ANYWHERE = 0
OPENS_AT_TEXT_START = 1
OPENS_AT_CHARACTER = 2
OPENS_IN_SET = 3

# In the matcher's order. Here `^` and `$` are those of MULTILINE.
PLACES = ("\\A", "^", "\\Z", "$", "last $", "\\b", "\\B", "ascii \\b", "ascii \\B")

HEADER_SIZE = 4
NO_LIMIT = 0xFFFFFFFF


class Assembler:
    _words: list[int]
    _register_count: int
    # The sets go after the code. For each, this has the words that want its address.
    _set_uses: dict[str, list[int]]

    def __init__(self, group_count: int) -> None:
        self._words = [group_count, 0, OPENS_ANYWHERE, 0]
        self._register_count = 2 * group_count + 2
        self._set_uses = {}

    def _add(self, *words: int) -> int:
        """Gives the address of the first."""
        address = len(self._words)
        extend_list(self._words, words)
        return address

    def _add_count(self, count: int) -> None:
        self._add(count >> 16, count & 0xFFFF)

    def _use_set(self, address: int, members: CharacterSet) -> None:
        list_append(self._set_uses.setdefault(members._encoded(), []), address)

    def _add_choice(self, preferred: Any) -> int:
        address = self._add(CHOOSE, 0, 0)
        opening = CharacterSet([], False)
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
        first = HEADER_SIZE
        while words[first] == OPEN_GROUP:
            first += 2
        opening = CharacterSet([], False)
        if words[first] == CHECK and PLACES[words[first + 1]] == "\\A":
            words[2] = OPENS_AT_TEXT_START
        elif tree._add_opening(opening):
            only = opening._only_member()
            words[2] = OPENS_IN_SET if only is None else OPENS_AT_CHARACTER
            if only is None:
                self._use_set(3, opening)
            else:
                words[3] = only

    def _program_for(self, tree: Any) -> str:
        tree._emit(self)
        self._add(SUCCEED)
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


class Node:
    # Bounds on the length of what it matches. They stop growing just past NO_LIMIT.
    _shortest = 0
    _longest = 0

    def _set_lengths(self, shortest: int, longest: int) -> None:
        self._shortest = shortest if shortest <= NO_LIMIT else NO_LIMIT + 1
        self._longest = longest if longest <= NO_LIMIT else NO_LIMIT + 1

    def _add_opening(self, opening: CharacterSet) -> bool:
        """Adds the characters that a match can start with, and gives false if it might be empty."""
        return False

    def _emit(self, out: Assembler) -> None:
        pass


class OneOf(Node):
    _shortest = 1
    _longest = 1

    def __init__(self, members: CharacterSet) -> None:
        self._members = members

    def _add_opening(self, opening: CharacterSet) -> bool:
        opening._cover(self._members)
        return True

    def _emit(self, out: Assembler) -> None:
        only = self._members._only_member()
        if only is None:
            out._use_set(out._add(ONE_OF, 0) + 1, self._members)
        else:
            out._add(LITERAL, 1, only)


class Sequence(Node):
    def __init__(self, parts: list[Any]) -> None:
        self._parts = parts
        for part in parts:
            self._set_lengths(self._shortest + part._shortest, self._longest + part._longest)

    def _add_opening(self, opening: CharacterSet) -> bool:
        for part in self._parts:
            if part._add_opening(opening):
                return True
        return False

    def _emit(self, out: Assembler) -> None:
        literal = None
        for part in self._parts:
            only = part._members._only_member() if class_of(part) is OneOf else None
            if only is None:
                literal = None
                part._emit(out)
                continue
            if literal is None:
                literal = out._add(LITERAL, 0)
            out._words[literal + 1] += 1
            list_append(out._words, only)


class Alternatives(Node):
    def __init__(self, parts: list[Node]) -> None:
        self._parts = parts
        self._set_lengths(min([part._shortest for part in parts]), max([part._longest for part in parts]))

    def _add_opening(self, opening: CharacterSet) -> bool:
        return False not in [part._add_opening(opening) for part in self._parts]

    def _emit(self, out: Assembler) -> None:
        exits: list[int] = []
        for part in self._parts[:-1]:
            choice = out._add_choice(part)
            part._emit(out)
            list_append(exits, out._add(JUMP, 0))
            out._aim_here(choice)
        self._parts[-1]._emit(out)
        for jump in exits:
            out._aim_here(jump)


class Conditional(Alternatives):
    _number: int

    def _emit(self, out: Assembler) -> None:
        test = out._add(IF_GROUP, 0, self._number)
        self._parts[0]._emit(out)
        jump = out._add(JUMP, 0)
        out._aim_here(test)
        self._parts[1]._emit(out)
        out._aim_here(jump)


class Atomic(Node):
    def __init__(self, body: Node) -> None:
        self._body = body
        self._set_lengths(body._shortest, body._longest)

    def _add_opening(self, opening: CharacterSet) -> bool:
        return self._body._add_opening(opening)

    def _emit(self, out: Assembler) -> None:
        registers = out._two_registers()
        out._add(REMEMBER, registers)
        self._body._emit(out)
        out._add(COMMIT, registers)


class Group(Node):
    def __init__(self, body: Node, number: int) -> None:
        self._body = body
        self._number = number
        self._set_lengths(body._shortest, body._longest)

    def _add_opening(self, opening: CharacterSet) -> bool:
        return self._body._add_opening(opening)

    def _emit(self, out: Assembler) -> None:
        out._add(OPEN_GROUP, self._number)
        self._body._emit(out)
        out._add(CLOSE_GROUP, self._number)


def repeated(body: Node, least: int, most: int, manner: str) -> Node:
    """The manner is what follows the quantifier: nothing, `?` or `+`."""
    if manner != "+" or class_of(body) is OneOf:
        return Repeat(body, least, most, manner)
    # CPython never goes back into a pass, even to reach the least number of them.
    return Atomic(Repeat(Atomic(body), least, most, ""))


def length_of_passes(size: int, count: int) -> int:
    return size * count if count == 0 or size <= NO_LIMIT // count else NO_LIMIT + 1


class Repeat(Node):
    def __init__(self, body: Any, least: int, most: int, manner: str) -> None:
        self._body = body
        self._least = least
        self._most = most
        self._manner = manner
        self._set_lengths(length_of_passes(body._shortest, least), length_of_passes(body._longest, most))

    def _add_opening(self, opening: CharacterSet) -> bool:
        return self._body._add_opening(opening) and self._least > 0

    def _emit(self, out: Assembler) -> None:
        is_plain_loop = self._least <= 1 and self._most == NO_LIMIT and self._body._shortest > 0
        if class_of(self._body) is OneOf:
            run = LAZY_RUN if self._manner == "?" else POSSESSIVE_RUN if self._manner == "+" else GREEDY_RUN
            out._use_set(out._add(run, 0) + 1, self._body._members)
            out._add_count(self._least)
            out._add_count(self._most)
        elif self._manner == "" and (is_plain_loop or (self._least == 0 and self._most == 1)):
            self._emit_uncounted(out)
        else:
            self._emit_counted(out)

    def _emit_uncounted(self, out: Assembler) -> None:
        entry = out._add(JUMP, 0) if self._least == 1 else None
        choice = out._add_choice(self._body)
        if entry is not None:
            out._aim_here(entry)
        self._body._emit(out)
        if self._most > 1:
            out._add(JUMP, choice)
        out._aim_here(choice)

    def _emit_counted(self, out: Assembler) -> None:
        registers = out._two_registers()
        out._add(START_LOOP, registers)
        loop = out._add(LAZY_LOOP if self._manner == "?" else GREEDY_LOOP, 0, registers)
        out._add_count(self._least)
        out._add_count(self._most)
        self._body._emit(out)
        out._add(JUMP, loop)
        out._aim_here(loop)


class Anchor(Node):
    def __init__(self, place: str) -> None:
        self._place = place

    def _emit(self, out: Assembler) -> None:
        out._add(CHECK, PLACES.index(self._place))


class LookAround(Node):
    def __init__(self, body: Node, is_behind: bool, is_negative: bool) -> None:
        self._body = body
        self._is_behind = is_behind
        self._is_negative = is_negative

    def _emit(self, out: Assembler) -> None:
        body = self._body
        registers = out._two_registers()
        out._add(REMEMBER, registers)
        choice = out._add(CHOOSE, 0, 0) if self._is_negative else None
        if self._is_behind:
            if body._shortest > NO_LIMIT:
                raise error("looks too much behind")
            if body._shortest != body._longest:
                raise error("look-behind requires fixed-width pattern")
            out._add(STEP_BACK)
            out._add_count(body._shortest)
        body._emit(out)
        if choice is None:
            out._add(COMMIT, registers, REWIND, registers)
        else:
            out._add(COMMIT, registers, FAIL)
            out._aim_here(choice)


class BackReference(Node):
    def __init__(self, group: Group, ignores_case: bool, is_ascii: bool) -> None:
        self._number = group._number
        self._folding = 0 if not ignores_case else 1 if is_ascii else 2
        self._set_lengths(group._shortest, group._longest)

    def _add_opening(self, opening: CharacterSet) -> bool:
        opening._cover(CharacterSet([], True))
        return False

    def _emit(self, out: Assembler) -> None:
        out._add(SAME_AS_GROUP, self._number, self._folding)
