# The module `sys`.
from typing import Any, NoReturn

from ..core.errors import handled_now, traceback
from ..core.holders import plain
from ..core.primitives import class_of, is_text, is_tuple, list_append, new_instance
from ..core.protocols import as_index, type_name
from ..core.routines import program_argument
from ..core.streams import ERRORS, INPUT, OUTPUT, TextIOWrapper
from ..core.text_arguments import text_argument

__lacks__ = (
    "abiflags addaudithook api_version audit base_exec_prefix base_prefix breakpointhook builtin_module_names "
    "byteorder call_tracing copyright displayhook dont_write_bytecode excepthook exec_prefix executable flags "
    "float_info float_repr_style get_asyncgen_hooks get_coroutine_origin_tracking_depth get_int_max_str_digits "
    "getallocatedblocks getdefaultencoding getdlopenflags getfilesystemencodeerrors getfilesystemencoding getprofile "
    "getrefcount getsizeof getswitchinterval gettrace hash_info hexversion implementation int_info "
    "is_finalizing last_traceback last_type last_value meta_path modules orig_argv path path_hooks "
    "path_importer_cache platform platlibdir prefix ps1 ps2 pycache_prefix set_asyncgen_hooks "
    "set_coroutine_origin_tracking_depth set_int_max_str_digits setdlopenflags setprofile setswitchinterval settrace "
    "stdlib_module_names thread_info tracebacklimit unraisablehook version version_info warnoptions"
)


def _arguments() -> list[str]:
    words: list[str] = []
    while (word := program_argument(len(words))) is not None:
        list_append(words, word)
    return words or [""]


argv = _arguments()
maxsize = 4611686018427387903
maxunicode = 0x10FFFF
stdin = TextIOWrapper(INPUT)
stdout = TextIOWrapper(OUTPUT)
stderr = TextIOWrapper(ERRORS)

# It limits how deep `json` nests, but not calls.
_recursion_limit = 1000


def exit(status: object = None, /) -> NoReturn:
    raise SystemExit() if status is None else SystemExit(*status) if is_tuple(status) else SystemExit(status)


def getrecursionlimit() -> int:
    return _recursion_limit


def setrecursionlimit(limit: object, /) -> None:
    global _recursion_limit
    depth = as_index(limit)
    if not -0x80000000 <= depth <= 0x7FFFFFFF:
        raise OverflowError("Python int too large to convert to C int")
    if depth < 1:
        raise ValueError("recursion limit must be greater or equal than 1")
    _recursion_limit = depth


def intern(text: object, /) -> str:
    if not is_text(text) and is_text(plain(text)):
        raise TypeError(f"can't intern {type_name(text)}")
    return text_argument(text, "intern() argument")


def exception() -> Any:
    return None if handled_now is None else handled_now[0]


def exc_info() -> tuple[Any, Any, Any]:
    if handled_now is None:
        return None, None, None
    return class_of(handled_now[0]), handled_now[0], new_instance(traceback)
