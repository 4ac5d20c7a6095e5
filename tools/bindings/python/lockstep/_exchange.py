"""The host's side of a run. The extension module calls these methods, and keeps no Python object itself."""
from __future__ import annotations

import functools
import inspect
import threading
import weakref
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Awaitable, Callable, Protocol

from ._core import Failure, Machine, Reference
from ._errors import as_failure
from ._values import Handle, Opaque

if TYPE_CHECKING:
    from ._vm import Vm

CLOCKS = "time", "monotonic", "process_time"


class Writer(Protocol):
    def write(self, text: str, /) -> object:
        ...


class Reader(Protocol):
    def readline(self) -> str:
        ...


@dataclass
class Loan:
    lent: Any
    count: int = 0


@dataclass
class Function:
    """Any callable, which the host has said that a script may call."""

    target: Callable[..., object]
    name: str


class Exchange:
    def __init__(self, vm: Vm, machine: Machine) -> None:
        self.stdin: Reader | None = None
        self.stdout: Writer | None = None
        self.stderr: Writer | None = None
        self.clock: Callable[[str], float] | None = None
        self.may_pause = False
        self.awaited: Awaitable[object] | None = None
        """What the host function that has paused the run returned."""
        self.last_raised: Exception | None = None
        self._vm = weakref.ref(vm)
        self._machine = machine
        self._loans: dict[int, Loan] = {}

    def to_script(self, value: object) -> Reference:
        if isinstance(value, Handle):
            return value._reference
        if isinstance(value, Opaque):
            # An address is even, so this keeps it apart from the same object as a function.
            return self._lend(id(value.target) + 1, value, value.name, False)
        if isinstance(value, Function):
            return self._lend(id(value.target), value.target, value.name, True)
        # A class or an instance that happens to be callable is not handed over by accident.
        if inspect.isroutine(value) or isinstance(value, functools.partial):
            return self._lend(id(value), value, getattr(value, "__name__", "function"), True)
        kind = type(value).__name__
        raise TypeError(f"a script cannot be given a {kind}; convert it, or wrap it in lockstep.Opaque")

    def _lend(self, address: int, lent: object, name: str, is_function: bool) -> Reference:
        reference = self._machine.lend(address, name, is_function)
        self._loans.setdefault(address, Loan(lent)).count += 1
        return reference

    def from_script(self, reference: Reference) -> object:
        if not reference.is_handle:
            return self._loans[reference.owner].lent
        vm = self._vm()
        assert vm is not None
        return Handle(vm, reference)

    def end_loans(self) -> None:
        for address in self._machine.take_ended_loans():
            loan = self._loans[address]
            loan.count -= 1
            if loan.count == 0:
                del self._loans[address]

    def call(self, address: int, arguments: tuple[object, ...], keywords: dict[str, object]) -> object:
        """Gives the function's result, or a Failure."""
        function = self._loans[address].lent
        self.end_loans()
        try:
            result = function(*arguments, **keywords)
        except Exception as raised:
            return self.failure_for(raised)
        if not hasattr(result, "__await__"):
            return result
        if self.may_pause:
            self.awaited = result
            return Failure("paused", "")
        if inspect.iscoroutine(result):
            result.close()
        return Failure("usage", "an async function needs `run_async` or `call_async`, and no call back under way")

    def failure_for(self, raised: Exception) -> Failure:
        self.last_raised = raised
        return as_failure(raised)

    def write(self, is_error: bool, text: str) -> None:
        stream = self.stderr if is_error else self.stdout
        assert stream is not None
        stream.write(text)

    def read_line(self) -> str:
        assert self.stdin is not None
        return self.stdin.readline()

    def tell_time(self, clock: int) -> int:
        assert self.clock is not None
        seconds = self.clock(CLOCKS[clock])
        if not abs(seconds) < 2**62 / 1e9:
            raise OverflowError(f"the clock gave {seconds!r} seconds, which is out of range")
        return round(seconds * 1e9)

    @staticmethod
    def is_on_main_thread() -> bool:
        """Only that one is told of Ctrl-C."""
        return threading.current_thread() is threading.main_thread()
