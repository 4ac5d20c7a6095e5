# The module `re`. _parser.py makes a pattern into a tree of _nodes.py. Those write a program, which the routine
# `match_pattern` runs.
from typing import Any, cast

from ...core.holders import holding, plain
from ...core.numbers import is_integral
from ...core.primitives import class_of, is_int, is_text, table_clear, table_find, table_next, table_remove, table_value
from ...core.protocols import type_name
from ...core.text_methods import concatenated
from ._pattern import Pattern, _new_pattern
from ._regex_flag import RegexFlag
from ._templates import _as_text

__lacks__ = "Scanner template"

NOFLAG = holding(RegexFlag, 0)
TEMPLATE = holding(RegexFlag, 1)
IGNORECASE = holding(RegexFlag, 2)
LOCALE = holding(RegexFlag, 4)
MULTILINE = holding(RegexFlag, 8)
DOTALL = holding(RegexFlag, 16)
UNICODE = holding(RegexFlag, 32)
VERBOSE = holding(RegexFlag, 64)
DEBUG = holding(RegexFlag, 128)
ASCII = holding(RegexFlag, 256)
T = TEMPLATE
I = IGNORECASE  # noqa: E741
L = LOCALE
M = MULTILINE
S = DOTALL
U = UNICODE
X = VERBOSE
A = ASCII

# There is one object for each value.
_flags_made: dict[int, Any] = {each._held: each for each in (NOFLAG, T, I, L, M, S, U, X, DEBUG, A)}

_SPECIAL_CHARACTERS = "\t\n\v\f\r #$&()*+-.?[\\]^{|}~"
_MOST_CACHED = 512

# A pattern with no flags is its own key, which is quicker than a pair.
_cache: dict[Any, Pattern] = {}


def compile(pattern: Any, flags: Any = 0) -> Pattern:
    if not is_text(pattern):
        pattern = plain(pattern)
    if not is_text(pattern):
        hash(pattern)  # CPython first looks for it in its cache.
        if class_of(pattern) is not Pattern:
            raise TypeError("first argument must be string or compiled pattern")
        if flags:
            raise ValueError("cannot process flags argument with a compiled pattern")
        return cast(Pattern, pattern)
    if not is_int(flags):
        if not is_integral(plain(flags)):
            raise TypeError(f"unsupported operand type(s) for &: '{type_name(flags)}' and 'RegexFlag'")
        flags = +plain(flags)
    key = (pattern, flags) if flags else pattern
    entry = table_find(_cache, key)
    if entry >= 0:
        return cast(Pattern, table_value(_cache, entry))
    made: Pattern = _new_pattern(pattern, flags)
    if len(_cache) >= _MOST_CACHED:
        table_remove(_cache, table_next(_cache, -1))
    _cache[key] = made
    return made


def purge() -> None:
    table_clear(_cache)


def match(pattern: object, string: object, flags: object = 0) -> Any:
    return compile(pattern, flags).match(string)


def fullmatch(pattern: object, string: object, flags: object = 0) -> Any:
    return compile(pattern, flags).fullmatch(string)


def search(pattern: object, string: object, flags: object = 0) -> Any:
    return compile(pattern, flags).search(string)


def findall(pattern: object, string: object, flags: object = 0) -> list[Any]:
    return compile(pattern, flags).findall(string)


def finditer(pattern: object, string: object, flags: object = 0) -> Any:
    return compile(pattern, flags).finditer(string)


def split(pattern: object, string: object, maxsplit: object = 0, flags: object = 0) -> list[Any]:
    return compile(pattern, flags).split(string, maxsplit)


def sub(pattern: object, repl: object, string: object, count: object = 0, flags: object = 0) -> str:
    return compile(pattern, flags).subn(repl, string, count)[0]


def subn(pattern: object, repl: object, string: object, count: object = 0, flags: object = 0) -> tuple[str, int]:
    return compile(pattern, flags).subn(repl, string, count)


def escape(pattern: object) -> str:
    return concatenated(["\\" + each if each in _SPECIAL_CHARACTERS else each for each in _as_text(pattern)])
