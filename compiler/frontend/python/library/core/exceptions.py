# The exceptions that have more to them than their place in the hierarchy.
from typing import Any, cast

from .calling import put_keywords
from .errors import attribute_names, exception_message, exception_summary, is_exception, traceback, unsupported
from .exception_kinds import error_for_number
from .holders import plain
from .members import is_library_class, owner_of
from .primitives import class_of, is_bool, is_dict, is_list, is_text, new_instance, text_of
from .protocols import type_name
from .reflection import attribute_or
from .routines import suggest_name
from .sequences import shown_items
from .text_arguments import text_or_none
from .text_methods import concatenated

# It always stays empty.
NO_KEYWORDS = cast(dict[str, Any], {})


def exception_link(value: object, role: str) -> object:
    if value is not None and not is_exception(value):
        raise TypeError(f"exception {role} must be None or derive from BaseException")
    return value


class BaseException:
    __lacks__ = "__traceback__"
    _is_open = True
    _arguments: tuple[Any, ...]
    _cause: Any = None
    _context: Any = None
    _suppresses_context = False

    @classmethod
    def _new(cls, /, *args: Any, **flat: Any) -> Any:
        made = new_instance(cls)
        made._arguments = args
        if is_library_class(cls):
            made._initialise(put_keywords({}, flat) if flat else NO_KEYWORDS)
        return made

    def __init__(self, /, *args: Any, **flat: Any) -> None:
        self._arguments = args
        self._initialise(put_keywords({}, flat) if flat else NO_KEYWORDS)

    # Takes what it wants from the arguments and the keywords.
    def _initialise(self, keywords: dict[str, Any], /) -> None:
        if keywords:
            raise TypeError(f"{type_name(self)}() takes no keyword arguments")

    def _keep_keywords(self, keywords: dict[str, Any], allowed: tuple[str, ...], /) -> None:
        for name in keywords:
            if name not in allowed:
                raise TypeError(f"'{name}' is an invalid keyword argument for {type_name(self)}()")
            setattr(self, name, keywords[name])

    # What to add to the message if nothing catches it.
    def _advice(self, /) -> str:
        notes = attribute_or(self, "__notes__", ())
        cause = self._cause
        origin = "" if cause is None else f"; caused by {exception_summary(cause, exception_message(cause))}"
        return origin + (concatenated([f"; {note}" for note in notes]) if is_list(notes) else "")

    def __str__(self, /) -> str:
        arguments = self._arguments
        return "" if not arguments else text_of(arguments[0] if len(arguments) == 1 else arguments)

    def __repr__(self, /) -> str:
        return f"{type_name(self)}({shown_items(self._arguments)})"

    def __setstate__(self, state: Any, /) -> None:
        if state is not None and not is_dict(plain(state)):
            raise TypeError("state is not a dictionary")
        for name in state or ():
            setattr(self, name, state[name])

    def with_traceback(self, trace: object, /) -> Any:
        if trace is not None and class_of(trace) is not traceback:
            raise TypeError("__traceback__ must be a traceback or None")
        return self

    def add_note(self: Any, note: object, /) -> None:
        if text_or_none(note) is None:
            raise TypeError(f"note must be a str, not '{type_name(note)}'")
        if not hasattr(self, "__notes__"):
            self.__notes__ = []
        self.__notes__.append(note)

    @property
    def args(self, /) -> tuple[Any, ...]:
        return self._arguments

    @args.setter
    def args(self, values: Any, /) -> None:
        self._arguments = tuple(values)

    @property
    def __cause__(self, /) -> Any:
        return self._cause

    @__cause__.setter
    def __cause__(self, cause: object, /) -> None:
        self._cause = exception_link(cause, "cause")
        self._suppresses_context = True

    @property
    def __context__(self, /) -> Any:
        return self._context

    @__context__.setter
    def __context__(self, context: object, /) -> None:
        self._context = exception_link(context, "context")

    @property
    def __suppress_context__(self, /) -> bool:
        return self._suppresses_context

    @__suppress_context__.setter
    def __suppress_context__(self, suppresses: object, /) -> None:
        if not is_bool(suppresses):
            raise TypeError("attribute value type must be bool")
        self._suppresses_context = suppresses


class Exception(BaseException):
    pass


class SystemExit(BaseException):
    code: Any = None

    def _initialise(self, keywords: dict[str, Any], /) -> None:
        super()._initialise(keywords)
        arguments = self._arguments
        self.code = None if not arguments else arguments[0] if len(arguments) == 1 else arguments


class StopIteration(Exception):
    value: Any = None

    def _initialise(self, keywords: dict[str, Any], /) -> None:
        if keywords:
            super()._initialise(keywords)
        if self._arguments:
            self.value = self._arguments[0]


class LookupError(Exception):
    pass


class KeyError(LookupError):
    def __str__(self, /) -> str:
        return repr(self._arguments[0]) if len(self._arguments) == 1 else super().__str__()


# An exception about a name, which the library fills in without calling a subclass's `__setattr__`.
class _NamingError(Exception):
    _name: Any = None
    _hint = ""

    def _advice(self, /) -> str:
        return super()._advice() + self._hint

    @property
    def name(self, /) -> Any:
        return self._name

    @name.setter
    def name(self, name: object, /) -> None:
        self._name = name


class NameError(_NamingError):
    def _initialise(self, keywords: dict[str, Any], /) -> None:
        self._keep_keywords(keywords, ("name",))


class AttributeError(_NamingError):
    _owner: Any = None

    def _initialise(self, keywords: dict[str, Any], /) -> None:
        self._keep_keywords(keywords, ("name", "obj"))

    def _advice(self, /) -> str:
        hint = suggest_name(self._name, attribute_names(self._owner)) if is_text(self._name) else ""
        return super()._advice() + hint

    @property
    def obj(self, /) -> Any:
        return self._owner

    @obj.setter
    def obj(self, owner: object, /) -> None:
        self._owner = owner


class ImportError(_NamingError):
    msg: Any = None
    path: Any = None

    def _initialise(self, keywords: dict[str, Any], /) -> None:
        self._keep_keywords(keywords, ("name", "path"))
        if len(self._arguments) == 1:
            self.msg = self._arguments[0]


class SyntaxError(Exception):
    __lacks__ = "end_lineno end_offset filename lineno offset print_file_and_line text"
    msg: Any = None

    def _initialise(self, keywords: dict[str, Any], /) -> None:
        super()._initialise(keywords)
        if len(self._arguments) == 2:
            unsupported("Lockstep lacks a `SyntaxError` with a place")
        if self._arguments:
            self.msg = self._arguments[0]

    def __str__(self, /) -> str:
        return text_of(self.msg)


class OSError(Exception):
    __lacks__ = "characters_written filename2"
    errno: Any = None
    strerror: Any = None
    filename: Any = None
    _is_numbered = False

    @classmethod
    def _new(cls, /, *args: Any, **kwargs: Any) -> Any:
        made = new_instance(error_for_number(plain(args[0])) if cls is OSError and len(args) > 1 else cls)
        made._arguments = args
        if is_library_class(owner_of(cls, "__init__")):
            made._initialise(kwargs)
        return made

    def _initialise(self, keywords: dict[str, Any], /) -> None:
        super()._initialise(keywords)
        arguments = self._arguments
        if len(arguments) > 3:
            unsupported("Lockstep lacks an `OSError` with more than three arguments")
        if len(arguments) > 1:
            self.errno, self.strerror = arguments[:2]
            self._is_numbered = True
        if len(arguments) == 3 and arguments[2] is not None:
            self.filename = arguments[2]
            self._arguments = arguments[:2]

    def __str__(self, /) -> str:
        if self.filename is not None:
            return f"[Errno {self.errno}] {self.strerror}: {self.filename!r}"
        if self._is_numbered or (self.errno is not None and self.strerror is not None):
            return f"[Errno {self.errno}] {self.strerror}"
        return super().__str__()


EnvironmentError = OSError
IOError = OSError
