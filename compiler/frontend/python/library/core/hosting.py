# What a host needs of a program. The VM finds the first three by name, as docs/objects.md says.
from typing import Any, NoReturn

from .errors import handled_now, with_context  # noqa: F401
from .members import is_library_class, library_class
from .objects import full_class_name, module_of_class, shown_order
from .primitives import apply, class_data, class_of, describe_function, exception_parents, list_append, new_instance
from .primitives import reraise
from .routines import text_find
from .text_arguments import TEXT_END
from .protocols import nesting_now  # noqa: F401
from .sequences import being_shown  # noqa: F401

# The last exception that reached the host: its message, the names of its classes, itself and its trace.
uncaught: Any = None


def call_for_host(callee: object, arguments: object, keywords: object, was_stopped: bool) -> Any:
    if was_stopped:
        forget_unfinished_work()
    return apply(callee, arguments, keywords)


def raise_for_host(message: str, names: tuple[str, ...], seen: Any) -> NoReturn:
    """`seen` is what a call back last left uncaught. If the host passes that on, it keeps its identity."""
    if seen is not None and seen[0] == message and seen[1][0] == names[0]:
        reraise(seen[2], seen[3])
    cls = exception_class(names)
    exception = None
    if not is_library_class(cls):
        try:
            exception = cls(message)
        except TypeError:  # It wants other arguments, which the host has not got.
            pass
    if exception is None:
        exception = new_instance(cls)
        exception._arguments = (message,) if message or cls is KeyError else ()
    reraise(with_context(exception), None)


def forget_unfinished_work() -> None:
    """Ctrl-C, a limit or a gap runs no `finally`, so this puts back what such a stop may have left half way."""
    global handled_now, nesting_now, being_shown
    handled_now = None
    nesting_now = 0
    being_shown = {}


def note_uncaught(exception: object, message: str, trace: object) -> None:
    global uncaught
    uncaught = message, [exception_name(each) for each in shown_order(class_of(exception))[:-1]], exception, trace


def exception_name(cls: Any) -> str:
    name: str = class_data(cls).qualified_name
    return name if module_of_class(cls) == "__main__" else full_class_name(cls)


def exception_class(names: tuple[str, ...]) -> Any:
    """The class with the first name. If the program has none, it is made, and the next name is its base's."""
    if not names:
        return Exception
    name = names[0]
    parents = exception_parents()
    start = text_find(parents, f" {name}:", 0, TEXT_END)
    bases = names[1:] if start < 0 else (parents[start + len(name) + 2 : text_find(parents, " ", start + 1, TEXT_END)],)
    base = None if name == "BaseException" else exception_class(bases)
    known = [BaseException]
    for cls in known:
        # One that was made here for another of the host's classes may have the same name.
        is_other = start < 0 and module_of_class(cls) == "builtins" and base and class_data(cls).base_classes != (base,)
        if exception_name(cls) == name and not is_other:
            return cls
        for subclass in class_data(cls).subclass_list:
            list_append(known, subclass)
    return library_class(name, "builtins", (base,), None, class_data(base).creator_function, lambda: (), "", 0)


class host_object:
    """An object or a function that the host has lent."""

    _is_final = True

    @classmethod
    def _new(cls, /, *args: Any, **flat: Any) -> Any:
        raise TypeError("cannot create 'host_object' instances")

    def __repr__(self, /) -> str:
        return f"<host function {host_name(self)}>" if is_host_function(self) else f"<{host_name(self)} object>"

    def __call__(self, /, *args: Any, **flat: Any) -> Any:
        if not is_host_function(self):
            raise TypeError(f"'{host_name(self)}' object is not callable")
        return apply(self, args, flat)

    @property
    def __name__(self, /) -> str:
        if not is_host_function(self):
            raise AttributeError(f"'{host_name(self)}' object has no attribute '__name__'")
        return host_name(self)


def host_name(lent: object) -> str:
    return describe_function(lent)[0]


def is_host_function(lent: object) -> bool:
    return describe_function(lent)[2]
