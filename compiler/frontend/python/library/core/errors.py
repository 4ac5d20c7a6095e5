# Raising, handling and reporting exceptions, and the errors that no program can catch.
from typing import Any, NoReturn, cast

from .hosting import exception_name, note_uncaught
from .importing import Module
from .lists import extend_list
from .members import find_cell, inherits, own_cells
from .numbers import is_integral
from .primitives import ABSENT, abort, class_data, class_of, identity, is_class, is_instance, is_tuple, join_texts
from .primitives import list_append, new_instance, same, text_of
from .protocols import class_for, special, type_name, type_of
from .routines import exit_program, text_find, write_text
from .streams import ERRORS
from .text_arguments import TEXT_END

# [exception, trace], or None. It is kept only if the program can tell.
handled_now: Any = None


def unsupported(message: str) -> NoReturn:
    abort("unsupported", message, None)


def overflow(what: str) -> NoReturn:
    limits = "integers run from -4611686018427387904 to 4611686018427387903"
    abort("overflow", f"{what} is out of range: {limits}", None)


def check_defined_fallback(value: object, variable: str) -> NoReturn:
    name = variable[text_find(variable, " ", 0, TEXT_END) + 1 :]
    if name == variable:
        refuse_name(name, "")
    reason = "where it is not associated with a value"
    if variable[0] == "l":
        raise UnboundLocalError(f"cannot access local variable '{name}' {reason}")
    raise NameError(f"cannot access free variable '{name}' {reason} in enclosing scope")


def refuse_name(name: str, hint: str) -> NoReturn:
    error: Any = NameError(f"name '{name}' is not defined")
    error._name = name
    error._hint = hint
    raise error


def is_exception_class(value: object) -> bool:
    return is_class(value) and inherits(value, BaseException)


def is_exception(value: object) -> bool:
    return is_instance(value) and inherits(class_of(value), BaseException)


def exception_or_none(value: Any) -> Any:
    if is_exception_class(value):
        return made_by(value, value())
    return value if is_exception(value) else None


def made_by(cls: object, result: object) -> object:
    if not is_exception(result):
        raise TypeError(f"calling {cls!r} should have returned an instance of BaseException, not {type_of(result)!r}")
    return result


def as_exception(value: object) -> Any:
    exception = exception_or_none(value)
    if exception is None:
        raise TypeError("exceptions must derive from BaseException")
    return exception


def with_cause(value: object, cause: object) -> Any:
    exception = as_exception(value)
    exception._cause = exception_or_none(cause)
    if exception._cause is None and cause is not None:
        raise TypeError("exception causes must derive from BaseException")
    exception._suppresses_context = True
    return exception


def with_context(exception: Any) -> Any:
    if handled_now is None or handled_now[0] is exception:
        return exception
    # The chain is cut where it would become a circle.
    link = handled_now[0]
    seen: dict[int, None] = {}
    while link is not None and identity(link) not in seen:
        seen[identity(link)] = None
        if link._context is exception:
            link._context = None
        link = link._context
    exception._context = handled_now[0]
    return exception


def exception_to_raise_again() -> Any:
    if handled_now is None:
        raise RuntimeError("No active exception to reraise")
    return handled_now


def assertion_error(message: object) -> Any:
    return AssertionError() if message is ABSENT else AssertionError(message)


def exception_matches(exception: object, kinds: Any) -> bool:
    if same(class_of(exception), kinds):
        return True
    matches = False
    for kind in kinds if is_tuple(kinds) else (kinds,):
        if not is_exception_class(kind):
            raise TypeError("catching classes that do not inherit from BaseException is not allowed")
        matches = matches or inherits(class_of(exception), kind)
    return matches


def exit_method(manager: object) -> Any:
    method = special(manager, "__exit__")
    has_entry = find_cell(class_for(manager), "__enter__") is not None
    if method is ABSENT or not has_entry:
        detail = " (missed __exit__ method)" if has_entry else ""
        raise TypeError(f"'{type_name(manager)}' object does not support the context manager protocol{detail}")
    return method


def enter_context(manager: object) -> Any:
    return special(manager, "__enter__")()


def is_suppressed(exit: Any, exception: object) -> bool:
    return True if exit(class_of(exception), exception, new_instance(traceback)) else False


class traceback:
    __lacks__ = "tb_frame tb_lasti tb_lineno tb_next"
    _is_final = True


def reraise_fallback(exception: Any, trace: object) -> NoReturn:
    """Nothing has caught it."""
    if inherits(class_of(exception), SystemExit):
        code = exception.code
        message = "" if code is None else text_of(code)
        note_uncaught(exception, message, trace)
        if code is not None and not is_integral(code):
            write_text(ERRORS, message + "\n")
        exit_program(0 if code is None else +code if is_integral(code) else 1)
    message = exception_message(exception)
    report = exception_summary(exception, message) + exception._advice()
    note_uncaught(exception, message, trace)
    abort("exception", report, trace)


def exception_message(exception: object) -> str:
    try:
        return text_of(exception)
    except BaseException:
        return "<exception str() failed>"


def exception_summary(exception: object, message: str) -> str:
    name = exception_name(class_of(exception))
    return f"{name}: {message}" if message else name


def attribute_names(value: Any) -> str:
    """With spaces between, for a suggestion."""
    names: list[str] = [value._names()] if class_of(value) is Module else []
    cls = value if is_class(value) else class_of(value)
    if is_instance(value):
        extend_list(names, class_data(cls).slot_numbers)
    for each in class_data(cls).linearisation:
        extend_list(names, own_cells(each))
        list_append(names, class_data(each).missing_names)
    return cast(str, join_texts(" ", [name for name in names if name[:1] != "$"]))
