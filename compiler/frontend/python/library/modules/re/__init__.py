# The module `re`. A pattern goes through _parser.py to a tree, and through _nodes.py to a program, which the routine
# `match_pattern` runs.
from typing import Any, cast

from ...core.primitives import class_of, is_int, is_text, table_clear, table_find, table_next, table_remove, table_value
from ...core.protocols import as_index, can_index, type_name
from ...core.text_methods import concatenated
from ._flags import RegexFlag
from ._pattern import Pattern, _new_pattern
from ._templates import _refuse_as_text

__lacks__ = "Scanner template"

NOFLAG = RegexFlag(0)
TEMPLATE = RegexFlag(1)
IGNORECASE = RegexFlag(2)
LOCALE = RegexFlag(4)
MULTILINE = RegexFlag(8)
DOTALL = RegexFlag(16)
UNICODE = RegexFlag(32)
VERBOSE = RegexFlag(64)
DEBUG = RegexFlag(128)
ASCII = RegexFlag(256)
T = TEMPLATE
I = IGNORECASE  # noqa: E741
L = LOCALE
M = MULTILINE
S = DOTALL
U = UNICODE
X = VERBOSE
A = ASCII

_MOST_CACHED = 512

# A pattern with no flags is its own key, which is quicker than a pair.
_cache: dict[Any, Pattern] = {}


def compile(pattern: Any, flags: Any = 0) -> Pattern:
    if not is_text(pattern):
        hash(pattern)  # CPython first looks for it in its cache.
        if class_of(pattern) is not Pattern:
            raise TypeError("first argument must be string or compiled pattern")
        if flags:
            raise ValueError("cannot process flags argument with a compiled pattern")
        return cast(Pattern, pattern)
    if not is_int(flags):
        if not can_index(flags):
            raise TypeError(f"unsupported operand type(s) for &: '{type_name(flags)}' and 'RegexFlag'")
        flags = as_index(flags)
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
    if not is_text(pattern):
        _refuse_as_text(pattern)
    return concatenated(["\\" + each if each in "\t\n\v\f\r #$&()*+-.?[\\]^{|}~" else each for each in pattern])
