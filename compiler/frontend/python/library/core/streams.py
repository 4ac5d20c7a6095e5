# `print`, `input`, and the standard streams.
from typing import Any, NoReturn

from .errors import unsupported
from .primitives import is_float, is_int, is_text, list_append, new_instance, text_of
from .protocols import as_index, type_name
from .routines import read_line, write_text
from .text_arguments import text_argument, text_or_none

INPUT = 0
OUTPUT = 1
ERRORS = 2

# What is left of a line that has been partly read.
unread_input = ""


def write_to(stream: int, text: str) -> None:
    if text and not write_text(stream, text):
        unsupported("Lockstep cannot write a lone surrogate, where CPython raises `UnicodeEncodeError`")


def flush_stream(stream: int) -> None:
    write_text(stream, "")


def print_option(value: object, name: str, default: str) -> str:
    if value is not None and text_or_none(value) is None:
        raise TypeError(f"{name} must be None or a string, not {type_name(value)}")
    return default if value is None else text_of(value)


def print(*values: object, sep: Any = " ", end: Any = "\n", file: Any = None, flush: object = False) -> None:
    if not is_text(sep) or not is_text(end):
        sep = print_option(sep, "sep", " ")
        end = print_option(end, "end", "\n")
    if file is not None:
        return print_to_file(values, sep, end, file, flush)
    line = ""
    for at in range(len(values)):
        value = values[at]
        if at > 0:
            line += sep
        if not (is_text(value) or is_int(value) or is_float(value)):
            # Its `__str__` may print too, or raise.
            write_to(OUTPUT, line)
            line = ""
        line += text_of(value)
    write_to(OUTPUT, line + end)
    if flush:
        flush_stream(OUTPUT)


def print_to_file(values: tuple[object, ...], separator: str, end: str, file: Any, flush: object) -> None:
    for at in range(len(values)):
        if at > 0:
            file.write(separator)
        file.write(text_of(values[at]))
    file.write(end)
    if flush:
        file.flush()


def take_line(most: int) -> str:
    global unread_input
    line = unread_input or (read_line() if most != 0 else "")
    unread_input = line[most:] if most >= 0 else ""
    return line[:most] if most >= 0 else line


def input(prompt: object = "", /) -> str:
    write_to(OUTPUT, text_of(prompt))
    line = take_line(-1)
    if not line:
        raise EOFError("EOF when reading a line")
    return line[:-1] if line[-1] == "\n" else line


def input_int() -> int:
    return int(input())


def exit(code: object = None) -> NoReturn:
    raise SystemExit(code)


def quit(code: object = None) -> NoReturn:
    raise SystemExit(code)


class UnsupportedOperation(OSError, ValueError):
    __module__ = "io"


class TextIOWrapper:
    __lacks__ = (
        "__enter__ __exit__ buffer close closed detach encoding errors fileno isatty line_buffering mode name "
        "newlines reconfigure seek seekable tell truncate write_through"
    )
    __module__ = "_io"
    __init__: Any
    _stream: int

    @classmethod
    def _new(cls, stream: object, /) -> Any:
        if not is_int(stream):
            unsupported("Lockstep has only the standard streams")
        made = new_instance(cls)
        made._stream = stream
        return made

    def _expect(self, is_for_reading: bool, /) -> None:
        if is_for_reading != (self._stream == INPUT):
            raise UnsupportedOperation("not readable" if is_for_reading else "not writable")

    def __setattr__(self, name: object, value: object, /) -> None:
        unsupported("Lockstep cannot change a standard stream")

    def __iter__(self, /) -> Any:
        return self

    def __next__(self, /) -> str:
        line = self.readline()
        if not line:
            raise StopIteration()
        return line

    def readable(self, /) -> bool:
        return self._stream == INPUT

    def writable(self, /) -> bool:
        return self._stream != INPUT

    def write(self, text: object, /) -> int:
        checked = text_argument(text, "write() argument")
        self._expect(False)
        write_to(self._stream, checked)
        return len(checked)

    def writelines(self, lines: Any, /) -> None:
        for line in lines:
            self.write(line)

    def flush(self, /) -> None:
        if self._stream != INPUT:
            flush_stream(self._stream)

    def readline(self, size: object = -1, /) -> str:
        self._expect(True)
        return take_line(as_index(size))

    def read(self, size: object = None, /) -> str:
        most = -1 if size is None else as_index(size)
        text = ""
        while line := self.readline(most - len(text) if most >= 0 else -1):
            text += line
        return text

    def readlines(self, hint: object = None, /) -> list[str]:
        most = 0 if hint is None else as_index(hint)
        lines: list[str] = []
        size = 0
        while (most <= 0 or size <= most) and (line := self.readline()):
            list_append(lines, line)
            size += len(line)
        return lines
