# Reading a pattern or a replacement, a token at a time. A token is a character, or a backslash and a character.
from typing import Any, NoReturn

from ...core.errors import unsupported
from ...core.primitives import code_point
from ...core.routines import read_integer, text_find, text_is
from ...core.text_arguments import IS_ALNUM, IS_ASCII, TEXT_END
from ...core.text_methods import CODE_POINT_COUNT

_DIGITS = "0123456789"
_OCTAL_DIGITS = "01234567"
_GROUP_LIMIT = 1073741823


class error(Exception):

    def _initialise(self, keywords: dict[str, Any], /) -> None:
        error.__init__(self, *self._arguments, **keywords)

    def __init__(self, msg: Any, pattern: Any = None, pos: Any = None) -> None:
        self.msg = msg
        self.pattern = pattern
        self.pos = pos
        self.lineno = self.colno = None
        if pattern is not None and pos is not None:
            self.lineno = pattern.count("\n", 0, pos) + 1
            self.colno = pos - pattern.rfind("\n", 0, pos)
            msg = f"{msg} at position {pos}"
            if "\n" in pattern:
                msg += f" (line {self.lineno}, column {self.colno})"
        self._arguments = (msg,)


class _Source:
    _text: str
    # The next token, which is empty at the end, and where it starts.
    _next: str
    _at: int

    def __init__(self, text: str) -> None:
        self._text = text
        self._move_to(0)

    def _move_to(self, at: int) -> None:
        self._at = at
        self._next = self._text[at] if at < len(self._text) else ""
        if self._next == "\\":
            if at + 1 == len(self._text):
                self._refuse("bad escape (end of pattern)", 0)
            self._next = self._text[at : at + 2]

    def _refuse(self, message: str, distance_back: int) -> NoReturn:
        raise error(message, self._text, self._at - distance_back)

    def _take(self) -> str:
        token = self._next
        self._move_to(self._at + len(token))
        return token

    def _accept(self, token: str) -> bool:
        if self._next != token:
            return False
        self._take()
        return True

    def _is_before(self, characters: str) -> bool:
        return len(self._next) == 1 and self._next in characters

    def _take_among(self, characters: str, most: int) -> str:
        start = self._at
        while self._at - start < most and self._is_before(characters):
            self._take()
        return self._text[start : self._at]

    def _take_name(self, closer: str, role: str) -> str:
        start = self._at
        while self._next and self._next != closer:
            self._take()
        name = self._text[start : self._at]
        is_closed = self._take() != ""
        if not name:
            self._refuse(f"missing {role} name", self._at - start)
        if not is_closed:
            self._refuse(f"missing {closer}, unterminated name", len(name))
        return name

    # The next two are for a name that has just been taken.
    def _refuse_name(self, name: str) -> NoReturn:
        self._refuse(f"bad character in group name {name!r}", len(name) + 1)

    def _group_number(self, name: str) -> int:
        number = read_integer(name, 10)
        if number is None or number < 0 or (number is False and "-" in name):
            self._refuse_name(name)
        if number is False or number >= _GROUP_LIMIT:
            self._refuse(f"invalid group reference {name if number is False else number}", len(name) + 1)
        return number

    def _take_numeric_escape(self, first: str) -> str:
        """Outside a set, gives the digits of a character in octal, or else the one or two of a group."""
        if first == "0":
            return first + self._take_among(_OCTAL_DIGITS, 2)
        digits = first + self._take_among(_DIGITS, 1)
        if len(digits) == 2 and digits[0] in _OCTAL_DIGITS and digits[1] in _OCTAL_DIGITS:
            digits += self._take_among(_OCTAL_DIGITS, 1)
        return digits

    def _octal_character(self, digits: str) -> int:
        code = int(digits, 8)
        if code > 0o377:
            self._refuse(f"octal escape value \\{digits} outside of range 0-0o377", len(digits) + 1)
        return code

    def _simple_escape(self, token: str) -> int | None:
        """What it stands for, or None if what follows its backslash is not reserved."""
        letter = token[1]
        at = text_find("abfnrtv\\", letter, 0, TEXT_END)
        if at >= 0:
            return code_point("\a\b\f\n\r\t\v\\", at)
        if text_is(letter, IS_ASCII) and text_is(letter, IS_ALNUM):
            self._refuse(f"bad escape {token}", 2)
        return None

    def _escaped_character(self, token: str) -> int:
        """In a pattern, once the escapes that are no characters have been ruled out."""
        letter = token[1]
        if letter in "xuU":
            wanted = 2 if letter == "x" else 4 if letter == "u" else 8
            digits = self._take_among("0123456789abcdefABCDEF", wanted)
            if len(digits) < wanted or int(digits, 16) >= CODE_POINT_COUNT:
                fault = "incomplete" if len(digits) < wanted else "bad"
                self._refuse(f"{fault} escape {token}{digits}", len(digits) + 2)
            return int(digits, 16)
        if letter == "N":
            if not self._accept("{"):
                self._refuse("missing {", 0)
            self._take_name("}", "character")
            unsupported("Lockstep lacks the names of characters; in place of `\\N{...}`, write `\\u` and the number")
        if letter in _OCTAL_DIGITS:
            return self._octal_character(letter + self._take_among(_OCTAL_DIGITS, 2))
        code = self._simple_escape(token)
        return code_point(letter, 0) if code is None else code
