# The class `re.Match`.
from typing import Any, cast

from ...core.generics import GenericAlias
from ...core.primitives import is_int, new_instance, to_tuple
from ...core.protocols import as_index, can_index
from ...core.text_methods import concatenated
from ._templates import _add_expansion


def _new_match(pattern: object, string: str, marks: list[int], start: int, stop: int) -> Any:
    made = new_instance(Match)
    made._pattern = pattern
    made._string = string
    made._marks = marks
    made._start = start
    made._stop = stop
    return made


class Match:
    _full_name = True
    _is_final = True
    __iter__: Any = None
    _pattern: Any
    _string: str
    # The start and the end of each group, or twice -1. After those comes the group that closed last, or 0.
    _marks: list[int]
    _start: int
    _stop: int

    @classmethod
    def _new(cls, /, *args: object) -> Any:
        raise TypeError("cannot create 're.Match' instances")

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def _mark_of(self, group: Any, /) -> int:
        if not is_int(group):
            numbers = self._pattern._numbers
            if numbers and not can_index(group) and group in numbers:
                return 2 * cast(int, numbers[group])
            group = as_index(group) if can_index(group) else -1
        if not 0 <= group < len(self._marks) // 2:
            raise IndexError("no such group")
        return 2 * cast(int, group)

    def _text_at(self, mark: int, default: object, /) -> Any:
        marks = self._marks
        return default if marks[mark] < 0 else self._string[marks[mark] : marks[mark + 1]]

    def __repr__(self, /) -> str:
        return f"<re.Match object; span={self.span()}, match={repr(self._text_at(0, None))[:50]}>"

    def __getitem__(self, group: object, /) -> Any:
        return self._text_at(self._mark_of(group), None)

    def __copy__(self, /) -> Any:
        return self

    def __deepcopy__(self, memo: object, /) -> Any:
        return self

    def group(self, first: object = 0, /, *others: object) -> Any:
        if not others:
            return self._text_at(self._mark_of(first), None)
        return to_tuple([self._text_at(self._mark_of(each), None) for each in (first,) + others])

    def groups(self, /, default: object = None) -> tuple[Any, ...]:
        return to_tuple([self._text_at(mark, default) for mark in range(2, len(self._marks) - 1, 2)])

    def groupdict(self, /, default: object = None) -> dict[str, Any]:
        numbers = self._pattern._numbers
        return {name: self._text_at(2 * numbers[name], default) for name in numbers}

    def start(self, group: object = 0, /) -> int:
        return self._marks[self._mark_of(group)]

    def end(self, group: object = 0, /) -> int:
        return self._marks[self._mark_of(group) + 1]

    def span(self, group: object = 0, /) -> tuple[int, int]:
        mark = self._mark_of(group)
        return self._marks[mark], self._marks[mark + 1]

    def expand(self, /, template: object) -> str:
        parts: list[str] = []
        _add_expansion(parts, self._pattern._template_for(template), self._string, self._marks, 0)
        return concatenated(parts)

    @property
    def re(self, /) -> Any:
        return self._pattern

    @property
    def string(self, /) -> str:
        return self._string

    @property
    def pos(self, /) -> int:
        return self._start

    @property
    def endpos(self, /) -> int:
        return self._stop

    @property
    def regs(self, /) -> tuple[Any, ...]:
        return to_tuple([self.span(group) for group in range(len(self._marks) // 2)])

    @property
    def lastindex(self, /) -> int | None:
        return self._marks[-1] or None

    @property
    def lastgroup(self, /) -> Any:
        return self._pattern._names[self._marks[-1]]
