from __future__ import annotations

from typing import Mapping, NamedTuple

from ._core import Failure


class Call(NamedTuple):
    """A call that was in progress, and where it was made. The line is 0 if the host made it."""

    function: str
    file: str
    line: int
    column: int
    times: int


class Error(Exception):
    """A script was refused, or its run ended early. `str` shows it as the command line would."""

    kind: str = "usage"
    """As on the command line, or "host", "deadline" or "output"."""
    message: str = ""
    file: str = ""
    line: int = 0
    column: int = 0
    calls: tuple[Call, ...] = ()
    """Innermost first."""
    exception_class: str | None = None
    """For the kind "exception": the name of its class, such as "KeyError"."""
    exception_bases: tuple[str, ...] = ()
    exception_message: str = ""
    output: str = ""
    """What the script had printed, if that was being captured."""


def as_error(failure: Failure, sources: Mapping[str, str]) -> Error:
    """`sources` has the text of each file that is known."""
    error = Error(failure.report(sources.get(failure.file, "")))
    error.kind, error.message = failure.kind, failure.message
    error.file, error.line, error.column = failure.file, failure.line, failure.column
    error.calls = tuple(Call(*each) for each in failure.calls)
    if failure.exception is not None:
        classes, error.exception_message = failure.exception
        error.exception_class, error.exception_bases = classes[0], tuple(classes[1:])
    return error


def misuse(message: str) -> Error:
    return as_error(Failure("usage", message), {})


def as_failure(raised: Exception) -> Failure:
    """What the script meets, when a host function raises that."""
    if isinstance(raised, Error):
        if raised.exception_class is None:
            return Failure(raised.kind, raised.message) if raised.message else Failure("host", str(raised))
        return Failure.raising(raised.exception_class, raised.exception_message, raised.exception_bases)
    names = [class_name(each) for each in type(raised).__mro__ if issubclass(each, BaseException)]
    # The script's KeyError will put its own quotes round the key.
    is_key = isinstance(raised, KeyError) and len(raised.args) == 1
    message = str(raised.args[0] if is_key else raised)
    return Failure.raising(names[0], message.encode(errors="replace").decode(), names[1:])


def class_name(cls: type) -> str:
    """A script can import `json`, and knows none of the host's other modules."""
    return f"{cls.__module__}.{cls.__name__}" if cls.__module__ == "json.decoder" else cls.__name__
