# Modules as values, and the errors of `import`.
from typing import Any, Callable, NoReturn

from .attributes import attribute_error, missing_attribute
from .errors import unsupported
from .lists import listed
from .primitives import ABSENT, built_in, join_texts, new_instance, vector
from .protocols import special
from .reflection import attribute_or
from .routines import suggest_name, text_find_last
from .text_arguments import TEXT_END

user_module_count = 0


def has_user_modules() -> bool:
    return user_module_count > 0


def make_module(name: str, names: tuple[str, ...], access: Any, missing: str | None) -> Any:
    """`access` reads the variable of a number, or writes it from a vector. Only the library's have `missing`."""
    global user_module_count
    made = new_instance(Module)
    made._name = name
    made._numbers = {names[at]: at for at in range(len(names))}
    made._access = access
    made._missing = missing
    made._others = {}
    made._is_running = missing is None
    if missing is None:
        user_module_count += 1
        for at in range(len(names)):
            access(at, vector(ABSENT))  # An import that failed may have left values.
    return made


def finish_module(module: Any) -> None:
    module._is_running = False


def import_name(module: Any, name: str) -> Any:
    found = attribute_or(module, name, ABSENT)
    if found is ABSENT:
        source = f"partially initialized module '{module._name}'" if module._is_running else f"'{module._name}'"
        error: Any = ImportError(f"cannot import name '{name}' from {source}{module._doubt()}", name=module._name)
        error._hint = suggest_name(name, module._names())
        raise error
    return found


def special_of_module(module: Any, name: str) -> Any:
    """A variable such as `operator.__eq__` hides the method that all modules have. So nothing here is remembered."""
    found = module._find(name)
    if found is ABSENT:
        found = special(module, name)
    return module.__getattr__(name) if found is ABSENT else found


def refuse_module(name: str, is_in_package: bool) -> NoReturn:
    parent = name[: text_find_last(name, ".", 0, TEXT_END)]
    reason = "" if is_in_package else f"; '{parent}' is not a package"
    raise ModuleNotFoundError(f"No module named '{name}'{reason}", name=name)


def refuse_relative_import(is_in_package: bool) -> NoReturn:
    reason = "beyond top-level package" if is_in_package else "with no known parent package"
    raise ImportError(f"attempted relative import {reason}")


@built_in
class Module:
    __lacks__ = "__builtins__ __cached__ __file__ __loader__ __package__ __path__ __spec__"
    _name: str
    _numbers: dict[str, int]
    _access: Callable[[int, Any], Any]
    _missing: str | None
    _others: dict[str, Any]
    _is_running: bool

    @classmethod
    def _new(cls, /, *args: object) -> Any:
        unsupported("Lockstep makes a module only by importing it")

    def _names(self, /) -> str:
        return f"{join_texts(' ', listed(self._numbers))} {self._missing or ''}"

    def _doubt(self, /) -> str:
        return " (most likely due to a circular import)" if self._is_running else ""

    def _find(self, name: str, /) -> Any:
        if name in self._numbers:
            return self._access(self._numbers[name], None)
        return self._others[name] if name in self._others else ABSENT

    def __repr__(self, /) -> str:
        return f"<module '{self._name}'{'' if self._missing is None else ' (built-in)'}>"

    def __getattr__(self, name: str, /) -> Any:
        found = self._find(name)
        if found is not ABSENT:
            return found
        if name == "__name__":
            return self._name
        if self._missing is not None and (f" {name} " in self._missing or name[:1] == "_"):
            unsupported(f"Lockstep lacks `{self._name}.{name}`")
        hook = self._find("__getattr__")
        if hook is not ABSENT:
            return hook(name)
        subject = f"{'partially initialized ' if self._is_running else ''}module '{self._name}'"
        raise missing_attribute(f"{subject} has no attribute '{name}'{self._doubt()}", self, name)

    @property
    def __doc__(self, /) -> Any:
        return self.__getattr__("__doc__")

    # With ABSENT, it deletes the variable.
    def _store(self, name: str, value: object, /) -> None:
        if self._missing is not None or name[:2] == "__":
            unsupported(f"Lockstep cannot change `{self._name}.{name}`")
        if name in self._numbers:
            self._access(self._numbers[name], vector(value))
        else:
            self._others[name] = value

    def __setattr__(self, name: str, value: object, /) -> None:
        self._store(name, value)

    def __delattr__(self, name: str, /) -> None:
        if self._missing is None and self._find(name) is ABSENT:
            raise attribute_error(self, name)
        self._store(name, ABSENT)
