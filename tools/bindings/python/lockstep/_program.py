from __future__ import annotations

from typing import Iterable, Mapping, NamedTuple

from . import _core
from ._errors import Error, as_error


class Definition(NamedTuple):
    """A name at the top level of a program."""

    name: str
    is_function: bool
    """It is sure to be one, and the rest describe that."""
    parameters: tuple[str, ...]
    takes_more: bool
    documentation: str


class Program:
    """A compiled script. It never changes, so threads and any number of VMs may share it.

    `names` are those that a VM will define. Python needs only those that would hide a built-in, such as `id`.
    `modules` has the source of each module that the script may import. Only the other languages need `arities`, which
    says how many parameters each of the host's functions has.
    """

    def __init__(
        self,
        source: str,
        *,
        names: Iterable[str] = (),
        modules: Mapping[str, str] | None = None,
        file_name: str = "<script>",
        language: str = "python",
        arities: Mapping[str, int] | None = None,
    ) -> None:
        options = _core.Options(language, file_name, dict(modules or {}), listed(names), dict(arities or {}))
        self._sources = sources_of(source, file_name, modules)
        bytecode = _core.compile(source, options)
        if isinstance(bytecode, _core.Failure):
            raise as_error(bytecode, self._sources)
        self._load(bytecode)

    @classmethod
    def load(cls, bytecode: bytes) -> Program:
        """From the contents of a `.bc` file. It is safe on any bytes."""
        program = cls.__new__(cls)
        program._sources = {}
        program._load(bytes(bytecode))
        return program

    def _load(self, bytecode: bytes) -> None:
        loaded = _core.load(bytecode)
        if isinstance(loaded, _core.Failure):
            raise as_error(loaded, self._sources)
        self._program = loaded
        self.bytecode = bytecode

    def __getstate__(self) -> tuple[bytes, dict[str, str]]:
        return self.bytecode, self._sources

    def __setstate__(self, state: tuple[bytes, dict[str, str]]) -> None:
        self._sources = state[1]
        self._load(state[0])

    @property
    def definitions(self) -> dict[str, Definition]:
        return {each[0]: Definition(*each) for each in self._program.definitions()}

    @property
    def needs(self) -> list[str]:
        """The names that it uses and does not define."""
        return self._program.needs()


def find_errors(
    source: str,
    *,
    names: Iterable[str] = (),
    modules: Mapping[str, str] | None = None,
    file_name: str = "<script>",
    language: str = "python",
    arities: Mapping[str, int] | None = None,
) -> list[Error]:
    """Up to 20, without running it. A name that is neither defined nor in `names` counts as one."""
    options = _core.Options(language, file_name, dict(modules or {}), listed(names), dict(arities or {}))
    sources = sources_of(source, file_name, modules)
    return [as_error(failure, sources) for failure in _core.find_errors(source, options)]


def listed(names: Iterable[str]) -> list[str]:
    if isinstance(names, str):
        raise TypeError("names must be several strings, not one")
    all_names = list(names)
    for name in all_names:
        if not isinstance(name, str):
            raise TypeError(f"a name must be a str, not {name!r}")
    return all_names


def sources_of(source: str, file_name: str, modules: Mapping[str, str] | None) -> dict[str, str]:
    """By the name that an error gives each file."""
    if not isinstance(source, str):
        raise TypeError(f"the source must be a str, not {type(source).__name__}")
    folder = file_name[: file_name.rfind("/") + 1]
    paths = {folder + name.replace(".", "/"): text for name, text in (modules or {}).items()}
    return {**{path + end: text for path, text in paths.items() for end in (".py", "/__init__.py")}, file_name: source}
