# The rest of the built-in exceptions.
from typing import Any

from .errors import unsupported
from .numbers import is_integral
from .protocols import type_name


class GeneratorExit(BaseException):
    pass


class KeyboardInterrupt(BaseException):
    pass


class ArithmeticError(Exception):
    pass


class FloatingPointError(ArithmeticError):
    pass


class OverflowError(ArithmeticError):
    pass


class ZeroDivisionError(ArithmeticError):
    pass


class AssertionError(Exception):
    pass


class BufferError(Exception):
    pass


class EOFError(Exception):
    pass


class ModuleNotFoundError(ImportError):
    pass


class IndexError(LookupError):
    pass


class MemoryError(Exception):
    pass


class UnboundLocalError(NameError):
    pass


class ReferenceError(Exception):
    pass


class RuntimeError(Exception):
    pass


class NotImplementedError(RuntimeError):
    pass


class RecursionError(RuntimeError):
    pass


class StopAsyncIteration(Exception):
    pass


class IndentationError(SyntaxError):
    pass


class TabError(IndentationError):
    pass


class SystemError(Exception):
    pass


class TypeError(Exception):
    pass


class ValueError(Exception):
    pass


class UnicodeError(ValueError):
    pass


class Warning(Exception):
    pass


class BytesWarning(Warning):
    pass


class DeprecationWarning(Warning):
    pass


class EncodingWarning(Warning):
    pass


class FutureWarning(Warning):
    pass


class ImportWarning(Warning):
    pass


class PendingDeprecationWarning(Warning):
    pass


class ResourceWarning(Warning):
    pass


class RuntimeWarning(Warning):
    pass


class SyntaxWarning(Warning):
    pass


class UnicodeWarning(Warning):
    pass


class UserWarning(Warning):
    pass


class BlockingIOError(OSError):
    pass


class ChildProcessError(OSError):
    pass


class ConnectionError(OSError):
    pass


class BrokenPipeError(ConnectionError):
    pass


class ConnectionAbortedError(ConnectionError):
    pass


class ConnectionRefusedError(ConnectionError):
    pass


class ConnectionResetError(ConnectionError):
    pass


class FileExistsError(OSError):
    pass


class FileNotFoundError(OSError):
    pass


class InterruptedError(OSError):
    pass


class IsADirectoryError(OSError):
    pass


class NotADirectoryError(OSError):
    pass


class PermissionError(OSError):
    pass


class ProcessLookupError(OSError):
    pass


class TimeoutError(OSError):
    pass


class _CodecError(UnicodeError):
    def _initialise(self, keywords: dict[str, Any], /) -> None:
        unsupported(f"Lockstep cannot make a `{type_name(self)}`, as it lacks encodings")


class UnicodeDecodeError(_CodecError):
    pass


class UnicodeEncodeError(_CodecError):
    pass


class UnicodeTranslateError(_CodecError):
    pass


def error_for_number(number: object) -> Any:
    """The subclass of OSError that CPython chooses on Linux."""
    classes = {
        1: PermissionError,
        2: FileNotFoundError,
        3: ProcessLookupError,
        4: InterruptedError,
        10: ChildProcessError,
        11: BlockingIOError,
        13: PermissionError,
        17: FileExistsError,
        20: NotADirectoryError,
        21: IsADirectoryError,
        32: BrokenPipeError,
        103: ConnectionAbortedError,
        104: ConnectionResetError,
        108: BrokenPipeError,
        110: TimeoutError,
        111: ConnectionRefusedError,
        114: BlockingIOError,
        115: BlockingIOError,
    }
    return classes[number] if is_integral(number) and number in classes else OSError
