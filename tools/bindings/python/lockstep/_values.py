"""What travels between a host and a script without being copied."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ._core import Reference

if TYPE_CHECKING:
    from ._vm import Vm

Target = TypeVar("Target")


class Opaque(Generic[Target]):
    """Lends a script any object, which it can hold and pass back but not look into.

    It comes back still wrapped, so that a function which only passes it on cannot give it away.
    """

    def __init__(self, target: Target, name: str | None = None) -> None:
        self.target = target
        self.name = type(target).__name__ if name is None else name

    def __repr__(self) -> str:
        return f"<lockstep.Opaque of {self.name}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Opaque) and self.target is other.target

    def __hash__(self) -> int:
        return id(self.target)


class Handle:
    """A script's function, instance or the like, which stays in its VM. It lasts until that is run afresh."""

    def __init__(self, vm: Vm, reference: Reference) -> None:
        self._vm = vm
        self._reference = reference

    def __call__(self, /, *args: object, **kwargs: object) -> Any:
        return self._vm.call(self, *args, **kwargs)

    def __repr__(self) -> str:
        return f"<lockstep.Handle of {self._reference.name}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Handle) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[int, int]:
        return self._reference.owner, self._reference.identity
