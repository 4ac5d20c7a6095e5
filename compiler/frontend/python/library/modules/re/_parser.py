# The grammar of patterns. The flags in force are applied as each node is made, so the tree has none.
from typing import Any

from ...core.primitives import class_of, code_point, is_text, list_append
from ...core.routines import read_integer, text_is
from ...core.text_arguments import IS_IDENTIFIER, TEXT_END
from ._assembler import _NO_LIMIT
from ._flags import _ASCII_BIT, _DOTALL_BIT, _IGNORECASE_BIT, _MULTILINE_BIT, _VERBOSE_BIT, _read_flags
from ._nodes import _Alternatives, _Anchor, _Atomic, _BackReference, _Conditional, _Group, _LookAround, _OneOf
from ._nodes import _Sequence, _repeated
from ._sets import _CATEGORIES, _CharacterSet
from ._source import _DIGITS, _Source


def _repeat_count(digits: str, default: int) -> int:
    if not digits:
        return default
    count = read_integer(digits, 10)
    if count is None or count is False or count >= _NO_LIMIT:
        raise OverflowError("the repetition number is too large")
    return count


class _Parser(_Source):
    _flags: int
    # By number from 1. A group that is still open is None.
    _groups: list[Any]
    _numbers: dict[str, int]
    # Within a look-behind, how many groups came before the outermost one.
    _groups_before_look: int | None
    # A condition may name a later group. This has where each was first named.
    _tested_groups: dict[int, int]

    def _parse(self, flags: int) -> Any:
        self._flags = flags
        self._groups = []
        self._numbers = {}
        self._groups_before_look = None
        self._tested_groups = {}
        return self._alternatives(True)

    def _check_end(self) -> None:
        if self._next:
            self._refuse("unbalanced parenthesis", 0)
        for number in self._tested_groups:
            if number > len(self._groups):
                self._refuse(f"invalid group reference {number}", self._at - self._tested_groups[number])

    def _has(self, flag: int) -> bool:
        return self._flags & flag != 0

    def _alternatives(self, is_outermost: bool) -> Any:
        parts = [self._sequence(is_outermost)]
        while self._accept("|"):
            list_append(parts, self._sequence(False))
        return parts[0] if len(parts) == 1 else _Alternatives(parts)

    def _sequence(self, is_first: bool) -> Any:
        parts: list[Any] = []
        # Why a quantifier cannot come next, if it cannot.
        obstacle = "nothing to repeat"
        while self._next and self._next != "|" and self._next != ")":
            start = self._at
            token = self._take()
            if self._has(_VERBOSE_BIT) and self._skips_layout(token):
                continue
            bounds = self._quantifier(token)
            if bounds is not None:
                if obstacle:
                    self._refuse(obstacle, self._at - start)
                parts[-1] = _repeated(parts[-1], bounds[0], bounds[1], self._take_among("?+", 1))
                obstacle = "multiple repeat"
                continue
            part = self._bracketed(start, is_first and not parts) if token == "(" else self._atom(token)
            if part is not None:
                list_append(parts, part)
                obstacle = "nothing to repeat" if class_of(part) is _Anchor and token != "(" else ""
        return parts[0] if len(parts) == 1 else _Sequence(parts)

    def _skips_layout(self, token: str) -> bool:
        if token != "#":
            return token in " \t\n\r\v\f"
        while self._next and self._take() != "\n":
            pass
        return True

    def _quantifier(self, token: str) -> tuple[int, int] | None:
        if token == "*" or token == "+" or token == "?":
            return 1 if token == "+" else 0, 1 if token == "?" else _NO_LIMIT
        if token != "{" or self._next == "}":
            return None
        start = self._at
        low = self._take_among(_DIGITS, TEXT_END)
        high = self._take_among(_DIGITS, TEXT_END) if self._accept(",") else low
        if not self._accept("}"):
            self._move_to(start)
            return None
        bounds = _repeat_count(low, 0), _repeat_count(high, _NO_LIMIT)
        if bounds[0] > bounds[1]:
            self._refuse("min repeat greater than max repeat", self._at - start)
        return bounds

    def _atom(self, token: str) -> Any:
        if token == "[":
            return _OneOf(self._set())
        if token == ".":
            return _OneOf(_CharacterSet([] if self._has(_DOTALL_BIT) else [(10, 10)], True))
        if token == "^" or token == "$":
            return _Anchor(token if self._has(_MULTILINE_BIT) else "\\A" if token == "^" else "last $")
        if len(token) == 1:
            return self._one(code_point(token, 0))
        if token[1] in "AZbB":
            return _Anchor(f"ascii {token}" if token[1] in "bB" and self._has(_ASCII_BIT) else token)
        if token[1] not in _DIGITS:
            return self._one(self._member(token))
        digits = self._take_numeric_escape(token[1])
        if digits[0] == "0" or len(digits) == 3:
            return self._one(self._octal_character(digits))
        if int(digits) > len(self._groups):
            self._refuse(f"invalid group reference {digits}", len(digits))
        return self._reference(int(digits), len(digits) + 1)

    # A member of a set is a character's number, or a category's letter.
    def _member(self, token: str) -> Any:
        if len(token) == 1:
            return code_point(token, 0)
        return token[1] if token[1] in _CATEGORIES else self._escaped_character(token)

    def _include(self, members: _CharacterSet, first: Any, last: Any) -> None:
        if is_text(first):
            members._add_category(first, self._has(_ASCII_BIT))
        else:
            members._add_range(first, last, self._has(_IGNORECASE_BIT), self._has(_ASCII_BIT))

    def _one(self, member: Any) -> Any:
        members = _CharacterSet([], False)
        self._include(members, member, member)
        return _OneOf(members)

    def _set(self) -> _CharacterSet:
        start = self._at - 1
        members = _CharacterSet([], self._accept("^"))
        first_member = self._at
        while self._at == first_member or not self._accept("]"):
            if not self._next:
                self._refuse("unterminated character set", self._at - start)
            low = self._take()
            first = last = self._member(low)
            if self._next == "-" and self._text[self._at + 1 : self._at + 2] not in "]":
                self._take()
                high = self._take()
                last = self._member(high)
                if is_text(first) or is_text(last) or last < first:
                    self._refuse(f"bad character range {low}-{high}", len(low) + 1 + len(high))
            self._include(members, first, last)
        return members

    def _bracketed(self, start: int, is_first: bool) -> Any:
        """Gives None for what matches nothing and cannot be repeated: a comment, or flags for the whole pattern."""
        if not self._accept("?"):
            return self._group(start)
        kind = self._take_in_extension()
        if kind == "P" or kind == "<":
            kind += self._take_in_extension()
        if kind == "P<":
            return self._named_group(start)
        if kind == "P=":
            name = self._take_name(")", "group")
            return self._reference(self._number_of(name), len(name) + 1)
        if kind == "#":
            return self._skip_comment(start)
        if kind == "(":
            return self._conditional(start)
        if kind == ":" or kind == ">":
            return self._body(start) if kind == ":" else _Atomic(self._body(start))
        if kind in ("=", "!", "<=", "<!"):
            return self._look_around(start, kind[0] == "<", kind[-1] == "!")
        if len(kind) > 1 or kind not in "aiLmstux-":
            self._refuse(f"unknown extension ?{kind}", len(kind) + 1)
        return self._flagged(start, kind, is_first)

    def _take_in_extension(self) -> str:
        if not self._next:
            self._refuse("unexpected end of pattern", 0)
        return self._take()

    def _close(self, start: int) -> None:
        if not self._accept(")"):
            self._refuse("missing ), unterminated subpattern", self._at - start)

    def _body(self, start: int) -> Any:
        body = self._alternatives(False)
        self._close(start)
        return body

    def _skip_comment(self, start: int) -> Any:
        while not self._accept(")"):
            if not self._take():
                self._refuse("missing ), unterminated comment", self._at - start)
        return None

    def _flagged(self, start: int, letter: str, is_first: bool) -> Any:
        outer = self._flags
        self._flags, is_global = _read_flags(self, letter, outer)
        if is_global:
            if not is_first:
                self._refuse("global flags not at the start of the expression", self._at - start)
            return None
        body = self._body(start)
        self._flags = outer
        return body

    def _group(self, start: int) -> Any:
        list_append(self._groups, None)
        number = len(self._groups)
        group = _Group(self._body(start), number)
        self._groups[number - 1] = group
        return group

    def _named_group(self, start: int) -> Any:
        name = self._take_name(">", "group")
        if not text_is(name, IS_IDENTIFIER):
            self._refuse_name(name)
        number = len(self._groups) + 1
        if name in self._numbers:
            clash = f"as group {number}; was group {self._numbers[name]}"
            self._refuse(f"redefinition of group name {name!r} {clash}", len(name) + 1)
        self._numbers[name] = number
        return self._group(start)

    def _number_of(self, name: str) -> int:
        if not text_is(name, IS_IDENTIFIER):
            self._refuse_name(name)
        if name not in self._numbers:
            self._refuse(f"unknown group name {name!r}", len(name) + 1)
        return self._numbers[name]

    def _check_closed(self, number: int, distance_back: int) -> None:
        if number > len(self._groups) or self._groups[number - 1] is None:
            self._refuse("cannot refer to an open group", distance_back)
        if self._groups_before_look is not None and number > self._groups_before_look:
            self._refuse("cannot refer to group defined in the same lookbehind subpattern", 0)

    def _reference(self, number: int, distance_back: int) -> Any:
        self._check_closed(number, distance_back)
        return _BackReference(self._groups[number - 1], self._has(_IGNORECASE_BIT), self._has(_ASCII_BIT))

    def _look_around(self, start: int, is_behind: bool, is_negative: bool) -> Any:
        outer = self._groups_before_look
        if is_behind and outer is None:
            self._groups_before_look = len(self._groups)
        body = self._body(start)
        self._groups_before_look = outer
        return _LookAround(body, is_behind, is_negative)

    def _conditional(self, start: int) -> Any:
        name = self._take_name(")", "group")
        number = self._number_of(name) if text_is(name, IS_IDENTIFIER) else self._group_number(name)
        if number == 0:
            self._refuse("bad group number", len(name) + 1)
        self._tested_groups.setdefault(number, self._at - len(name) - 1)
        if self._groups_before_look is not None:
            self._check_closed(number, 0)
        node = _Conditional([self._sequence(False), self._sequence(False) if self._accept("|") else _Sequence([])])
        node._number = number
        if self._next == "|":
            self._refuse("conditional backref with more than two branches", 0)
        self._close(start)
        return node
