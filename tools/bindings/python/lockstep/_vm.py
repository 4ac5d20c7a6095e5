from __future__ import annotations

import threading
from typing import Any, Callable, Mapping

from ._core import Failure, Machine
from ._errors import Error, as_error, as_failure, misuse
from ._exchange import Exchange, Function, Reader, Writer
from ._limits import Limits, Usage, apply_limits
from ._program import Program, listed
from ._turns import Queue, Turn
from ._values import Handle


class Vm:
    """One program's variables and heap. Threads may share it, and take turns. It stays usable after any error.

    `inputs` and `functions` supply the names that the program needs. `timeout` is in seconds, for each run or call, and
    like `limits` it may be changed later. Unless `stdout` and `stderr` are given, what the script prints is captured.
    `clock` is asked for the seconds of "time", "monotonic" or "process_time". `native` asks for machine code.
    """

    def __init__(
        self,
        program: Program,
        *,
        inputs: Mapping[str, object] | None = None,
        functions: Mapping[str, Callable[..., object]] | None = None,
        timeout: float | None = None,
        limits: Limits = Limits(),
        stdin: str | Reader | None = None,
        stdout: Writer | None = None,
        stderr: Writer | None = None,
        clock: Callable[[str], float] | None = None,
        seed: int | None = None,
        allow_sleep: bool = False,
        native: bool = False,
    ) -> None:
        if not isinstance(program, Program):
            raise TypeError(f"a Vm needs a lockstep.Program, not {type(program).__name__}")
        self.program = program
        self.timeout = timeout
        self.limits = limits
        self._machine = machine = Machine(program._program)
        self._exchange = exchange = Exchange(self, machine)
        self._queue = Queue()
        self._lock = threading.RLock()  # For the moments within a turn, which a host function may share among threads.
        self._depth = 0
        self._has_run = False
        self._applied: object = None

        exchange.stdout, exchange.stderr, exchange.clock = stdout, stderr, clock
        if isinstance(stdin, str):
            machine.set_input(stdin)
        else:
            exchange.stdin = stdin
        machine.hand_over(stdout is not None, stderr is not None, exchange.stdin is not None, clock is not None)
        if seed is not None:
            machine.set_seed(seed % 2**64)
        if allow_sleep:
            machine.allow_sleep()
        if native:
            machine.use_native()
        for name, value in (inputs or {}).items():
            self.define(name, value)
        for name, function in (functions or {}).items():
            if not callable(function):
                raise TypeError(f"functions[{name!r}] is not callable")
            self.define(name, Function(function, name))

    def run(self, *arguments: int) -> Any:
        """Runs the program from the start, with fresh variables, and gives the value of its last expression."""
        with Turn(self._queue) as turn:
            return self._run(turn, arguments)

    def call(self, function: str | Handle, /, *args: object, **kwargs: object) -> Any:
        """Calls one of the program's functions. Unless the program has been run to its end, that is done first."""
        with Turn(self._queue) as turn:
            must_run = not self._has_run and not turn.is_call_back
            if must_run:
                self._run(turn, ())
            return self._finish(lambda: self._machine.invoke(self._exchange, function, args, kwargs), must_run)

    async def run_async(self, *arguments: int) -> Any:
        """As `run`, but the host's functions may be `async`. Other tasks get to run meanwhile."""
        async with Turn(self._queue) as turn:
            return await self._run_async(turn, arguments)

    async def call_async(self, function: str | Handle, /, *args: object, **kwargs: object) -> Any:
        """Likewise for `call`."""
        async with Turn(self._queue) as turn:
            must_run = not self._has_run and not turn.is_call_back
            if must_run:
                await self._run_async(turn, ())
            return await self._finish_async(
                turn, lambda: self._machine.invoke(self._exchange, function, args, kwargs), must_run
            )

    def define(self, name: str, value: object) -> None:
        """Supplies a name that the program needs, for this run and all later ones."""
        with Turn(self._queue) as turn, self._lock:
            if turn.is_call_back:
                raise misuse("a name cannot be defined while the VM runs; use `set`")
            self._machine.define(self._exchange, listed([name])[0], value)

    def get(self, variable: str) -> Any:
        with self._lock:
            return self._checked(self._machine.get(self._exchange, variable))

    def set(self, variable: str, value: object) -> None:
        """It lasts until the program is run from the start again."""
        with Turn(self._queue), self._lock:
            self._checked(self._machine.set(self._exchange, variable, value))

    def interrupt(self) -> None:
        """Stops the run in progress, or else the next one. It does not wait for its turn."""
        self._machine.interrupt()

    def clear_interrupt(self) -> None:
        self._machine.clear_interrupt()

    def trim(self) -> None:
        """Gives back all the memory that it can. Its next use is a little slower."""
        with self._lock:
            self._machine.trim()
            self._exchange.end_loans()

    @property
    def output(self) -> str:
        """What the latest run or call printed, unless there is a `stdout`."""
        with self._lock:
            return self._machine.captured(False)

    @property
    def error_output(self) -> str:
        with self._lock:
            return self._machine.captured(True)

    @property
    def usage(self) -> Usage:
        with self._lock:
            return Usage(*self._machine.usage())

    def _run(self, turn: Turn, arguments: tuple[int, ...]) -> Any:
        self._has_run &= turn.is_call_back  # That is refused, and changes nothing.
        result = self._finish(lambda: self._machine.evaluate(self._exchange, arguments))
        self._has_run = True
        return result

    async def _run_async(self, turn: Turn, arguments: tuple[int, ...]) -> Any:
        self._has_run &= turn.is_call_back
        result = await self._finish_async(turn, lambda: self._machine.evaluate(self._exchange, arguments))
        self._has_run = True
        return result

    async def _finish_async(self, turn: Turn, start: Callable[[], Any], keeps_output: bool = False) -> Any:
        from . import _pausing  # `asyncio` takes longer to import than most scripts take to run.

        return self._finish(start) if turn.is_call_back else await _pausing.finish(self, start, keeps_output)

    def _finish(self, start: Callable[[], Any], keeps_output: bool = False) -> Any:
        with self._lock:
            self._begin(None, keeps_output)
            may_pause, self._exchange.may_pause = self._exchange.may_pause, False
            try:
                return self._checked(start())
            finally:
                self._exchange.may_pause = may_pause
                self._end()

    def _begin(self, pause_after: int | None, keeps_output: bool) -> None:
        if self._depth == 0:
            wanted = self.limits, self.timeout, pause_after
            if wanted != self._applied:
                apply_limits(self._machine, *wanted)
                self._applied = wanted
            if not keeps_output:
                self._machine.clear_captured()
        self._depth += 1

    def _end(self) -> None:
        self._depth -= 1
        self._exchange.end_loans()
        if self._depth == 0:
            self._exchange.last_raised = None

    def _checked(self, outcome: Any) -> Any:
        if not isinstance(outcome, Failure):
            return outcome
        error = as_error(outcome, self.program._sources)
        error.output = self._machine.captured(False) if self._depth <= 1 else ""
        raise error from self._cause_of(error)

    def _cause_of(self, error: Error) -> Exception | None:
        """The host's own exception, if the script let that pass."""
        raised = self._exchange.last_raised
        exception = None if raised is None else as_failure(raised).exception
        if exception is None or exception[0][0] != error.exception_class:
            return None
        return raised if error.exception_message in (exception[1], repr(exception[1])) else None
