# The class `re.Pattern`.
from typing import Any

from ...core.dict_views import mappingproxy
from ...core.generics import GenericAlias
from ...core.holders import plain
from ...core.iteration import callable_iterator, make_iterator
from ...core.primitives import ABSENT, class_of, is_int, is_text, list_append, new_instance, to_tuple
from ...core.protocols import as_index, type_name
from ...core.routines import match_pattern
from ...core.text_arguments import TEXT_END
from ...core.text_methods import concatenated
from ._assembler import _Assembler
from ._flags import _UNICODE_BIT, _checked_flags
from ._match import _new_match
from ._parser import _Parser
from ._regex_flag import _shown_flags
from ._templates import _add_expansion, _read_template

# The modes of `match_pattern`. A negative one asks for the marks of up to that many matches, in one list.
_AT_START = 0
_WHOLE = 1
_SEARCH = 2
_SEARCH_AFTER_EMPTY_MATCH = 3
_EVERY_MATCH = -0x7FFFFFFFFFFF


def _new_pattern(text: str, flags: int) -> Any:
    parser = _Parser(text)
    tree = parser._parse(flags)
    made = new_instance(Pattern)
    made._text = text
    made._flags = _checked_flags(parser._flags)
    parser._check_end()
    made._group_count = len(parser._groups)
    made._numbers = parser._numbers
    made._names = [None] * (made._group_count + 1)
    for name in parser._numbers:
        made._names[parser._numbers[name]] = name
    made._program = _Assembler(made._group_count)._program_for(tree)
    made._last_template = ("", [])
    return made


def _subject(string: object) -> str:
    if is_text(text := plain(string)):
        return text
    raise TypeError(f"expected string or bytes-like object, got '{type_name(string)}'")


def _place_in(text: str, place: int) -> int:
    return 0 if place < 0 else len(text) if place > len(text) else place


class Pattern:
    __lacks__ = "scanner"
    _full_name = True
    _is_final = True
    _text: str
    _flags: int
    _group_count: int
    _numbers: dict[str, int]
    _names: list[str | None]
    _program: str
    _last_template: tuple[object, list[Any]]

    @classmethod
    def _new(cls, /, *args: object) -> Any:
        raise TypeError("cannot create 're.Pattern' instances")

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def __repr__(self, /) -> str:
        flags = _shown_flags(self._flags & ~_UNICODE_BIT, (0, 1, 2, 3, 4, 6, 7, 8), "re.")
        return f"re.compile({repr(self._text)[:200]}{', ' if flags else ''}{flags})"

    def __eq__(self, other: Any, /) -> Any:
        if class_of(other) is not Pattern:
            return NotImplemented
        return self._flags == other._flags and self._text == other._text

    def __hash__(self, /) -> int:
        return hash((self._text, self._flags))

    def __copy__(self, /) -> Any:
        return self

    def __deepcopy__(self, memo: object, /) -> Any:
        return self

    @property
    def pattern(self, /) -> str:
        return self._text

    @property
    def flags(self, /) -> int:
        return self._flags

    @property
    def groups(self, /) -> int:
        return self._group_count

    @property
    def groupindex(self, /) -> Any:
        return mappingproxy(self._numbers) if self._numbers else {}

    def _find(self, string: Any, start: Any, stop: Any, mode: int, /) -> Any:
        if not (is_text(string) and is_int(start) and is_int(stop)):
            start, stop, string = as_index(start), as_index(stop), _subject(string)
        marks = match_pattern(self._program, string, start, stop, mode)
        if marks is None:
            return None
        return _new_match(self, string, marks, _place_in(string, start), _place_in(string, stop))

    def match(self, /, string: object, pos: object = 0, endpos: object = TEXT_END) -> Any:
        return self._find(string, pos, endpos, _AT_START)

    def fullmatch(self, /, string: object, pos: object = 0, endpos: object = TEXT_END) -> Any:
        return self._find(string, pos, endpos, _WHOLE)

    def search(self, /, string: object, pos: object = 0, endpos: object = TEXT_END) -> Any:
        return self._find(string, pos, endpos, _SEARCH)

    def _match_step(self, text: str, start: int, stop: int, /) -> Any:
        at = start
        mode = _SEARCH

        def step() -> Any:
            nonlocal at, mode
            marks = match_pattern(self._program, text, at, stop, mode)
            if marks is None:
                return ABSENT
            at = marks[1]
            mode = _SEARCH_AFTER_EMPTY_MATCH if marks[0] == at else _SEARCH
            return _new_match(self, text, marks, start, stop)

        return step

    def finditer(self, /, string: object, pos: object = 0, endpos: object = TEXT_END) -> Any:
        start, stop, text = as_index(pos), as_index(endpos), _subject(string)
        return make_iterator(callable_iterator, self._match_step(text, _place_in(text, start), _place_in(text, stop)))

    def findall(self, /, string: object, pos: object = 0, endpos: object = TEXT_END) -> list[Any]:
        start, stop, text = as_index(pos), as_index(endpos), _subject(string)
        marks = match_pattern(self._program, text, start, stop, _EVERY_MATCH) or []
        size = 2 * self._group_count + 3
        if self._group_count <= 1:
            return [text[marks[at] : marks[at + 1]] for at in range(2 * self._group_count, len(marks), size)]
        return [
            to_tuple([text[marks[at] : marks[at + 1]] for at in range(first + 2, first + size - 1, 2)])
            for first in range(0, len(marks), size)
        ]

    def _first_marks(self, text: str, limit: int, /) -> list[int]:
        """Of so many matches, or with 0 of all."""
        return [] if limit < 0 else match_pattern(self._program, text, 0, TEXT_END, -limit or _EVERY_MATCH) or []

    def split(self, /, string: object, maxsplit: object = 0) -> list[Any]:
        limit, text = as_index(maxsplit), _subject(string)
        marks = self._first_marks(text, limit)
        size = 2 * self._group_count + 3
        parts: list[Any] = []
        done = 0
        for first in range(0, len(marks), size):
            list_append(parts, text[done : marks[first]])
            done = marks[first + 1]
            for at in range(first + 2, first + size - 1, 2):
                list_append(parts, None if marks[at] < 0 else text[marks[at] : marks[at + 1]])
        list_append(parts, text[done:])
        return parts

    def _template_for(self, text: object, /) -> list[Any]:
        if not is_text(text) or text != self._last_template[0]:
            self._last_template = text, _read_template(text, self._group_count, self._numbers)
        return self._last_template[1]

    def _replace_by_template(self, template: list[Any], text: str, limit: int, /) -> tuple[str, int]:
        marks = self._first_marks(text, limit)
        size = 2 * self._group_count + 3
        parts: list[str] = []
        done = 0
        for first in range(0, len(marks), size):
            list_append(parts, text[done : marks[first]])
            _add_expansion(parts, template, text, marks, first)
            done = marks[first + 1]
        list_append(parts, text[done:])
        return concatenated(parts), len(marks) // size

    def _replace_by_function(self, function: Any, text: str, limit: int, /) -> tuple[str, int]:
        step = self._match_step(text, 0, len(text))
        parts: list[Any] = []
        done = count = 0
        while (limit == 0 or count < limit) and (found := step()) is not ABSENT:
            if done < found._marks[0]:
                list_append(parts, text[done : found._marks[0]])
            replacement = function(found)
            if replacement is not None:
                list_append(parts, replacement)
            done = found._marks[1]
            count += 1
        list_append(parts, text[done:])
        return "".join(parts), count

    def subn(self, /, repl: object, string: object, count: object = 0) -> tuple[str, int]:
        limit = as_index(count)
        if not is_text(repl) and callable(repl):
            return self._replace_by_function(repl, _subject(string), limit)
        return self._replace_by_template(self._template_for(repl), _subject(string), limit)

    def sub(self, /, repl: object, string: object, count: object = 0) -> str:
        return self.subn(repl, string, count)[0]
