# The class `str`.
from typing import Any, cast

from .formatting import format_text
from .formatting_fields import fill_template
from .formatting_percent import percent_format
from .formatting_plans import with_brace_values, with_percent_values
from .holders import plain
from .iteration import _Stepper, make_iterator, sequence_step
from .numbers import check_c_int
from .primitives import ABSENT, built_in, hash_of, is_int, is_list, is_text, is_tuple, join_texts, text_of
from .protocols import as_index, type_name
from .routines import text_count, text_ends, text_find, text_find_last, text_in_case, text_is, text_lines, text_quoted
from .routines import text_replace, text_split, text_split_last, text_starts, text_strip, text_trim
from .sequences import refuse_to_concatenate, sequence_item
from .text_arguments import BOTH_SIDES, FOLDED_CASE, IS_ALNUM, IS_ALPHA, IS_ASCII, IS_DECIMAL, IS_DIGIT, IS_IDENTIFIER
from .text_arguments import IS_LOWER, IS_NUMERIC, IS_PRINTABLE, IS_SPACE, IS_TITLE, IS_UPPER, LEFT_SIDE, LOWER_CASE
from .text_arguments import RIGHT_SIDE, SENTENCE_CASE, SWAPPED_CASE, TEXT_END, TITLE_CASE, UPPER_CASE, check_decoding
from .text_arguments import fill_argument, search_arguments, separator_argument, split_argument, strip_argument
from .text_arguments import text_argument, text_or_none
from .text_methods import has_affix, items_to_join, room_beside, texts_to_join, translated_text, translation_of_dict
from .text_methods import translation_of_texts, with_tabs_expanded


def joined_items(separator: str, items: Any) -> str:
    joined = join_texts(separator, items)
    return joined if joined is not None else cast(str, join_texts(separator, texts_to_join(items)))


class str_iterator(_Stepper):
    pass


class str_ascii_iterator(_Stepper):
    pass


@built_in
class Str(str):
    __lacks__ = "encode __getnewargs__ __sizeof__"

    @classmethod
    def _new(cls, object: Any = ABSENT, encoding: Any = ABSENT, errors: Any = ABSENT) -> str:
        if encoding is not ABSENT or errors is not ABSENT:
            check_decoding(object, encoding, errors)
        return "" if object is ABSENT else text_of(object)

    def __repr__(self, /) -> str:
        return text_quoted(self)

    def __str__(self, /) -> str:
        return self

    def __format__(self, spec: object, /) -> str:
        return format_text(self, text_argument(spec, "__format__() argument"))

    def __hash__(self, /) -> int:
        return hash_of(self)

    def __len__(self, /) -> int:
        return len(self)

    def __iter__(self, /) -> Any:
        return make_iterator(str_ascii_iterator if text_is(self, IS_ASCII) else str_iterator, sequence_step(self))

    def __getitem__(self, index: object, /) -> Any:
        return sequence_item(self, index, "string")

    def __contains__(self, part: object, /) -> bool:
        if (text := text_or_none(part)) is not None:
            return text in self
        raise TypeError(f"'in <string>' requires string as left operand, not {type_name(part)}")

    def __eq__(self, other: Any, /) -> Any:
        return self == other if is_text(other := plain(other)) else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return self != other if is_text(other := plain(other)) else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return self < other if is_text(other := plain(other)) else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return self <= other if is_text(other := plain(other)) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return self > other if is_text(other := plain(other)) else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return self >= other if is_text(other := plain(other)) else NotImplemented

    def __add__(self, other: Any, /) -> Any:
        return self + other if is_text(other := plain(other)) else refuse_to_concatenate("str", other)

    def __mul__(self, other: object, /) -> Any:
        return self * as_index(other)

    def __rmul__(self, other: object, /) -> Any:
        return self * as_index(other)

    def __mod__(self, values: object, /) -> str:
        return with_percent_values(self, values)

    def __rmod__(self, template: object, /) -> Any:
        return percent_format(template, self) if is_text(template := plain(template)) else NotImplemented

    def format(self, /, *args: object, **flat: object) -> str:
        return with_brace_values(self, args, flat)

    def format_map(self, mapping: object, /) -> str:
        return fill_template(self, None, mapping, [0], 0)

    def count(self, sub: Any, start: Any = 0, end: Any = TEXT_END, /) -> int:
        if not (is_text(sub) and is_int(start) and is_int(end)):
            sub, start, end = search_arguments(sub, start, end)
        return text_count(self, sub, start, end)

    def find(self, sub: Any, start: Any = 0, end: Any = TEXT_END, /) -> int:
        if not (is_text(sub) and is_int(start) and is_int(end)):
            sub, start, end = search_arguments(sub, start, end)
        return text_find(self, sub, start, end)

    def rfind(self, sub: Any, start: Any = 0, end: Any = TEXT_END, /) -> int:
        if not (is_text(sub) and is_int(start) and is_int(end)):
            sub, start, end = search_arguments(sub, start, end)
        return text_find_last(self, sub, start, end)

    def index(self, sub: Any, start: Any = 0, end: Any = TEXT_END, /) -> int:
        if not (is_text(sub) and is_int(start) and is_int(end)):
            sub, start, end = search_arguments(sub, start, end)
        at = text_find(self, sub, start, end)
        if at < 0:
            raise ValueError("substring not found")
        return at

    def rindex(self, sub: Any, start: Any = 0, end: Any = TEXT_END, /) -> int:
        if not (is_text(sub) and is_int(start) and is_int(end)):
            sub, start, end = search_arguments(sub, start, end)
        at = text_find_last(self, sub, start, end)
        if at < 0:
            raise ValueError("substring not found")
        return at

    def startswith(self, prefix: object, start: object = 0, end: object = TEXT_END, /) -> bool:
        if is_text(prefix) and is_int(start) and is_int(end):
            return text_starts(self, prefix, start, end)
        return has_affix(self, prefix, start, end, True)

    def endswith(self, suffix: object, start: object = 0, end: object = TEXT_END, /) -> bool:
        if is_text(suffix) and is_int(start) and is_int(end):
            return text_ends(self, suffix, start, end)
        return has_affix(self, suffix, start, end, False)

    def removeprefix(self: str, prefix: object, /) -> str:
        text = text_argument(prefix, "removeprefix() argument")
        return self[len(text) :] if text_starts(self, text, 0, TEXT_END) else self

    def removesuffix(self: str, suffix: object, /) -> str:
        text = text_argument(suffix, "removesuffix() argument")
        return self[: len(self) - len(text)] if text_ends(self, text, 0, TEXT_END) else self

    def replace(self, old: Any, new: Any, count: Any = -1, /) -> str:
        if not (is_text(old) and is_text(new) and is_int(count)):
            old = text_argument(old, "replace() argument 1")
            new = text_argument(new, "replace() argument 2")
            count = as_index(count)
        return text_replace(self, old, new, count)

    def join(self, iterable: object, /) -> str:
        return joined_items(self, iterable if is_list(iterable) or is_tuple(iterable) else items_to_join(iterable))

    def split(self, /, sep: object = None, maxsplit: object = -1) -> list[str]:
        limit = maxsplit if is_int(maxsplit) else as_index(maxsplit)
        return text_split(self, "" if sep is None else split_argument(sep), limit)

    def rsplit(self, /, sep: object = None, maxsplit: object = -1) -> list[str]:
        limit = maxsplit if is_int(maxsplit) else as_index(maxsplit)
        return text_split_last(self, "" if sep is None else split_argument(sep), limit)

    def splitlines(self, /, keepends: object = 0) -> list[str]:
        return text_lines(self, check_c_int(as_index(keepends)))

    def partition(self, sep: Any, /) -> tuple[str, str, str]:
        parts = text_split(self, separator_argument(sep), 1)
        return (parts[0], sep, parts[1]) if len(parts) == 2 else (self, "", "")

    def rpartition(self, sep: Any, /) -> tuple[str, str, str]:
        parts = text_split_last(self, separator_argument(sep), 1)
        return (parts[0], sep, parts[1]) if len(parts) == 2 else ("", "", self)

    def strip(self, chars: object = None, /) -> str:
        if chars is None:
            return text_trim(self, BOTH_SIDES)
        return text_strip(self, BOTH_SIDES, chars if is_text(chars) else strip_argument(chars, "strip"))

    def lstrip(self, chars: object = None, /) -> str:
        if chars is None:
            return text_trim(self, LEFT_SIDE)
        return text_strip(self, LEFT_SIDE, chars if is_text(chars) else strip_argument(chars, "lstrip"))

    def rstrip(self, chars: object = None, /) -> str:
        if chars is None:
            return text_trim(self, RIGHT_SIDE)
        return text_strip(self, RIGHT_SIDE, chars if is_text(chars) else strip_argument(chars, "rstrip"))

    def ljust(self: str, width: object, fillchar: object = " ", /) -> str:
        room = room_beside(self, as_index(width))
        return self + fill_argument(fillchar) * room

    def rjust(self, width: object, fillchar: object = " ", /) -> str:
        room = room_beside(self, as_index(width))
        return fill_argument(fillchar) * room + self

    def center(self, width: object, fillchar: object = " ", /) -> str:
        room = room_beside(self, as_index(width))
        fill = fill_argument(fillchar)
        left = (room + 1) // 2 if len(self) % 2 == 0 else room // 2
        return fill * left + self + fill * (room - left)

    def zfill(self: str, width: object, /) -> str:
        zeros = "0" * room_beside(self, as_index(width))
        return self[0] + zeros + self[1:] if self != "" and self[0] in "+-" else zeros + self

    def expandtabs(self, /, tabsize: object = 8) -> str:
        return with_tabs_expanded(self, check_c_int(as_index(tabsize)))

    def translate(self, table: object, /) -> str:
        return translated_text(self, table)

    @staticmethod
    def maketrans(old: object, new: object = ABSENT, dropped: object = "", /) -> dict[int, Any]:
        if new is ABSENT:
            return translation_of_dict(old)
        replacements = text_argument(new, "maketrans() argument 2")
        return translation_of_texts(plain(old), replacements, text_argument(dropped, "maketrans() argument 3"))

    def lower(self, /) -> str:
        return text_in_case(self, LOWER_CASE)

    def upper(self, /) -> str:
        return text_in_case(self, UPPER_CASE)

    def casefold(self, /) -> str:
        return text_in_case(self, FOLDED_CASE)

    def swapcase(self, /) -> str:
        return text_in_case(self, SWAPPED_CASE)

    def capitalize(self, /) -> str:
        return text_in_case(self, SENTENCE_CASE)

    def title(self, /) -> str:
        return text_in_case(self, TITLE_CASE)

    def isalpha(self, /) -> bool:
        return text_is(self, IS_ALPHA)

    def isalnum(self, /) -> bool:
        return text_is(self, IS_ALNUM)

    def isdecimal(self, /) -> bool:
        return text_is(self, IS_DECIMAL)

    def isdigit(self, /) -> bool:
        return text_is(self, IS_DIGIT)

    def isnumeric(self, /) -> bool:
        return text_is(self, IS_NUMERIC)

    def isspace(self, /) -> bool:
        return text_is(self, IS_SPACE)

    def isprintable(self, /) -> bool:
        return text_is(self, IS_PRINTABLE)

    def isascii(self, /) -> bool:
        return text_is(self, IS_ASCII)

    def isidentifier(self, /) -> bool:
        return text_is(self, IS_IDENTIFIER)

    def islower(self, /) -> bool:
        return text_is(self, IS_LOWER)

    def isupper(self, /) -> bool:
        return text_is(self, IS_UPPER)

    def istitle(self, /) -> bool:
        return text_is(self, IS_TITLE)
