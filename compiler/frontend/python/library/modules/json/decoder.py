# The module `json.decoder`.
from typing import Any, NoReturn

from ...core.holders import plain
from ...core.numbers import integer_of_text
from ...core.primitives import character, class_of, list_append
from ...core.protocols import as_index, type_name
from ...core.routines import json_tokens, json_unescaped, read_double, text_find, text_is, text_strip
from ...core.text_arguments import IS_PRINTABLE, LEFT_SIDE, TEXT_END
from ...core.text_methods import concatenated
from ..sys import _recursion_limit as _recursion_limit

__lacks__ = (
    "BACKSLASH FLAGS JSONArray JSONObject NaN NegInf PosInf STRINGCHUNK WHITESPACE WHITESPACE_STR c_scanstring "
    "py_scanstring re scanner scanstring"
)


class JSONDecodeError(ValueError):
    def _initialise(self, keywords: dict[str, Any], /) -> None:
        JSONDecodeError.__init__(self, *self._arguments, **keywords)

    def __init__(self, msg: Any, doc: Any, pos: Any) -> None:
        self.msg = msg
        self.doc = doc
        self.pos = pos
        self.lineno = doc.count("\n", 0, pos) + 1
        self.colno = pos - doc.rfind("\n", 0, pos)
        self._arguments = (f"{msg}: line {self.lineno} column {self.colno} (char {pos})",)

    def __reduce__(self) -> tuple[Any, ...]:
        return class_of(self), (self.msg, self.doc, self.pos)


# The tokens of `json_tokens`. Each is one of these, and two more numbers.
_STRING = 0
_INTEGER = 1
_DOUBLE = 2
_WORD = 3
_ESCAPED_STRING = 4
_OBJECT = 6
# It takes nothing that nests deeper.
_DEEPEST = 32


def _built(text: str, tokens: list[int], at: int, make_object: Any) -> Any:
    """The array or object whose token is there. Its third number is then where the tokens after its own begin."""
    is_object = tokens[at] == _OBJECT
    made: Any = {} if is_object else []
    name = ""
    value: Any
    opener = at
    at += 3
    for _ in range(tokens[opener + 1]):
        if is_object:
            name = text[tokens[at + 1] : tokens[at + 2]]
            if tokens[at] == _ESCAPED_STRING:
                name = json_unescaped(name)
            at += 3
        kind = tokens[at]
        if kind == _STRING:
            value = text[tokens[at + 1] : tokens[at + 2]]
        elif kind == _INTEGER:
            value = tokens[at + 1]
        elif kind == _DOUBLE:
            value = read_double(text[tokens[at + 1] : tokens[at + 2]])
        elif kind == _WORD:
            value = None if tokens[at + 1] == 0 else tokens[at + 1] == 2
        elif kind == _ESCAPED_STRING:
            value = json_unescaped(text[tokens[at + 1] : tokens[at + 2]])
        else:
            value = _built(text, tokens, at, make_object)
            at = tokens[at + 2] - 3
        at += 3
        if is_object:
            made[name] = value
        else:
            list_append(made, value)
    tokens[opener + 2] = at
    return made if make_object is None or not is_object else make_object(made)


def _mark_at(text: str, at: int) -> str:
    return text[at] if at < len(text) else ""


def _after_spaces(text: str, at: int) -> int:
    while at < len(text):
        mark = text[at]
        if mark != " " and (mark > " " or mark not in "\n\r\t"):
            break
        at += 1
    return at


def _after_digits(text: str, at: int) -> int:
    while at < len(text) and "0" <= text[at] <= "9":
        at += 1
    return at


def _after_fraction(text: str, at: int) -> int:
    """And after the exponent. Either may be missing, and one with no digits is not part of the number."""
    if _mark_at(text, at) == "." and (end := _after_digits(text, at + 1)) > at + 1:
        at = end
    if _mark_at(text, at) == "e" or _mark_at(text, at) == "E":
        digits = at + 2 if _mark_at(text, at + 1) == "+" or _mark_at(text, at + 1) == "-" else at + 1
        if (end := _after_digits(text, digits)) > digits:
            at = end
    return at


# This takes whatever `json_tokens` does not, and words the errors.
# Each method that reads is given where to start, and leaves in `_end` where it stopped.
class _Reader:
    _end: int

    def __init__(self, text: str, options: tuple[Any, ...]) -> None:
        self._text = text
        self._make_object, self._make_from_pairs, self._make_float, self._make_int = options[:4]
        self._make_constant, self._is_strict = options[4:]

    def _refuse(self, message: str, at: int) -> NoReturn:
        raise JSONDecodeError(message, self._text, at)

    def _value(self, at: int, depth: int) -> Any:
        mark = _mark_at(self._text, at)
        if mark == '"':
            return self._string(at)
        if mark == "{":
            return self._object(at, depth + 1)
        if mark == "[":
            return self._array(at, depth + 1)
        digits = at + 1 if mark == "-" else at
        end = digits + 1 if _mark_at(self._text, digits) == "0" else _after_digits(self._text, digits)
        return self._number(at, end) if end > digits else self._word(at)

    def _number(self, start: int, end_of_whole: int) -> Any:
        self._end = _after_fraction(self._text, end_of_whole)
        written = self._text[start : self._end]
        if self._end > end_of_whole:
            return read_double(written) if self._make_float is None else self._make_float(written)
        return integer_of_text(written, 10) if self._make_int is None else self._make_int(written)

    def _word(self, at: int) -> Any:
        word = self._text[at : at + (5 if _mark_at(self._text, at) == "f" else 4)]
        if word == "true" or word == "false" or word == "null":
            self._end = at + len(word)
            return None if word == "null" else word == "true"
        for word in ("NaN", "Infinity", "-Infinity"):
            if self._text[at : at + len(word)] == word:
                self._end = at + len(word)
                return self._make_constant(word)
        self._refuse("Expecting value", at)

    def _string(self, quote: int) -> str:
        end = text_find(self._text, '"', quote + 1, TEXT_END)
        written = self._text[quote + 1 : end]
        if end < 0 or "\\" in written or not text_is(written, IS_PRINTABLE):
            return self._string_with_escapes(quote)
        self._end = end + 1
        return written

    def _string_with_escapes(self, quote: int) -> str:
        text = self._text
        parts: list[str] = []
        start = at = quote + 1
        while (mark := _mark_at(text, at)) != '"':
            if not mark or (mark == "\\" and at + 1 == len(text)):
                self._refuse("Unterminated string starting at", quote)
            if mark == "\\":
                list_append(parts, text[start:at])
                list_append(parts, self._escape(at))
                start = at = self._end
            elif mark < " " and self._is_strict:
                self._refuse("Invalid control character at", at)
            else:
                at += 1
        self._end = at + 1
        return concatenated(parts) + text[start:at]

    def _escape(self, at: int) -> str:
        text = self._text
        if text[at + 1] != "u":
            which = text_find('"\\/bfnrt', text[at + 1], 0, TEXT_END)
            if which < 0:
                self._refuse("Invalid \\escape", at)
            self._end = at + 2
            return '"\\/\b\f\n\r\t'[which]
        code = self._code_unit(at)
        self._end = at + 6
        if 0xD800 <= code < 0xDC00 and text[at + 6 : at + 8] == "\\u":
            second = self._code_unit(at + 6)
            if 0xDC00 <= second < 0xE000:
                self._end = at + 12
                code = 0x10000 + ((code - 0xD800) << 10) + second - 0xDC00
        return character(code)

    def _code_unit(self, at: int) -> int:
        digits = self._text[at + 2 : at + 6]
        if at + 6 >= len(self._text) or text_strip(digits, LEFT_SIDE, "0123456789abcdefABCDEF"):
            self._refuse("Invalid \\uXXXX escape", at + 1)
        return integer_of_text(digits, 16)

    def _next_item(self, closer: str) -> int:
        """After an item, gives where the next starts, or -1 if that was the last."""
        at = _after_spaces(self._text, self._end)
        mark = _mark_at(self._text, at)
        if mark == closer:
            self._end = at + 1
            return -1
        if mark != ",":
            self._refuse("Expecting ',' delimiter", at)
        return _after_spaces(self._text, at + 1)

    def _first_item(self, opener: int, closer: str) -> int:
        at = _after_spaces(self._text, opener + 1)
        self._end = at + 1
        return -1 if _mark_at(self._text, at) == closer else at

    def _array(self, opener: int, depth: int) -> list[Any]:
        if depth > _recursion_limit:
            raise RecursionError("maximum recursion depth exceeded while decoding a JSON array from a unicode string")
        items: list[Any] = []
        at = self._first_item(opener, "]")
        while at >= 0:
            list_append(items, self._value(at, depth))
            at = self._next_item("]")
        return items

    def _object(self, opener: int, depth: int) -> Any:
        if depth > _recursion_limit:
            raise RecursionError("maximum recursion depth exceeded while decoding a JSON object from a unicode string")
        text = self._text
        wants_pairs = self._make_from_pairs is not None
        members: Any = [] if wants_pairs else {}
        at = self._first_item(opener, "}")
        while at >= 0:
            if _mark_at(text, at) != '"':
                self._refuse("Expecting property name enclosed in double quotes", at)
            name = self._string(at)
            at = _after_spaces(text, self._end)
            if _mark_at(text, at) != ":":
                self._refuse("Expecting ':' delimiter", at)
            value = self._value(_after_spaces(text, at + 1), depth)
            if wants_pairs:
                list_append(members, (name, value))
            else:
                members[name] = value
            at = self._next_item("}")
        if wants_pairs:
            return self._make_from_pairs(members)
        return members if self._make_object is None else self._make_object(members)


class JSONDecoder:
    __lacks__ = "memo parse_array parse_object parse_string scan_once"
    _is_open = True

    def __init__(
        self, *, object_hook: Any = None, parse_float: Any = None, parse_int: Any = None, parse_constant: Any = None,
        strict: Any = True, object_pairs_hook: Any = None
    ) -> None:
        self.object_hook = object_hook
        self.parse_float = parse_float or float
        self.parse_int = parse_int or int
        self.parse_constant = parse_constant or float
        self.strict = strict
        self.object_pairs_hook = object_pairs_hook
        # As in CPython, to change an attribute later has no effect.
        self._options = (
            object_hook, object_pairs_hook, parse_float or None, parse_int or None, self.parse_constant, bool(strict)
        )

    def decode(self, s: Any) -> Any:
        if not isinstance(s, str):
            raise TypeError(f"expected string or bytes-like object, got '{type_name(s)}'")
        text = plain(s)
        value, end = self.raw_decode(s, idx=_after_spaces(text, 0))
        end = _after_spaces(text, end)
        if end != len(text):
            raise JSONDecodeError("Extra data", s, end)
        return value

    def raw_decode(self, s: Any, idx: Any = 0) -> tuple[Any, int]:
        start = as_index(idx)
        if not isinstance(s, str):
            raise TypeError(f"first argument must be a string, not {type_name(s)}")
        if start < 0:
            raise ValueError("idx cannot be negative")
        text = plain(s)
        make_object, make_from_pairs, make_float, make_int, _, _ = self._options
        is_usual = make_from_pairs is None and make_float is None and make_int is None and _recursion_limit >= _DEEPEST
        if is_usual and _mark_at(text, start) in ("{", "[") and (tokens := json_tokens(text, start)) is not None:
            return _built(text, tokens, 0, make_object), tokens[-1]
        reader = _Reader(text, self._options)
        return reader._value(start, 0), reader._end
