"""Runs a script from `asyncio`. It pauses while a host function awaits, and now and then to let other tasks run."""
from __future__ import annotations

import contextvars
import time
from typing import TYPE_CHECKING, Any, Awaitable, Callable

from ._core import Failure, Machine
from ._exchange import Exchange

if TYPE_CHECKING:
    import asyncio

    from ._vm import Vm

# About a millisecond of a script's work.
FUEL_IN_A_TURN = 100_000

# Those whose runs are waiting for the task that reads this.
waiting: contextvars.ContextVar[tuple[Turns, ...]] = contextvars.ContextVar("waiting", default=())


class Turns:
    def __init__(self, machine: Machine, exchange: Exchange) -> None:
        self._machine = machine
        self._exchange = exchange
        self._queue: asyncio.Lock | None = None
        self._queued = 0

    async def finish(self, vm: Vm, start: Callable[[], Any], needs_run: bool = False) -> Any:
        """Calls from several tasks wait for one another, but one from a host function is a call back."""
        import asyncio  # It takes longer to import than most scripts take to run.

        if self in waiting.get() and vm._depth > 0:
            return vm._finish(start)
        if self._queue is None or self._queued == 0:
            self._queue = asyncio.Lock()  # The last one may be of another event loop.
        self._queued += 1
        try:
            async with self._queue:
                if needs_run and not vm._has_run:
                    await self._run(vm, lambda: vm._evaluate(()))
                return await self._run(vm, start)
        finally:
            self._queued -= 1

    async def _run(self, vm: Vm, start: Callable[[], Any]) -> Any:
        import asyncio

        with vm._lock:
            vm._begin(FUEL_IN_A_TURN)
        try:
            spent = 0.0
            while True:
                began = time.monotonic()
                outcome = self._step(vm, start)
                if not isinstance(outcome, Failure) or outcome.kind != "paused":
                    with vm._lock:
                        return vm._checked(outcome)
                awaited, self._exchange.awaited = self._exchange.awaited, None
                result = None
                if awaited is not None:
                    left = None if vm.timeout is None else vm.timeout - spent - (time.monotonic() - began)
                    result = await self._outcome_of(awaited, left)
                spent += time.monotonic() - began
                if awaited is None:
                    await asyncio.sleep(0)
                start = self._resuming(result)
        finally:
            with vm._lock:
                self._machine.cancel()
                vm._end()

    def _resuming(self, result: object) -> Callable[[], Any]:
        return lambda: self._machine.resume(self._exchange, result)

    def _step(self, vm: Vm, step: Callable[[], Any]) -> Any:
        with vm._lock:
            self._exchange.may_pause = True
            try:
                return step()
            finally:
                self._exchange.may_pause = False

    async def _outcome_of(self, awaited: Awaitable[object], seconds: float | None) -> object:
        """Its result, or a Failure."""
        import asyncio

        before = waiting.set(waiting.get() + (self,))
        task = asyncio.ensure_future(awaited)
        waiting.reset(before)
        try:
            await asyncio.wait([task], timeout=None if seconds is None else max(seconds, 0))
            if not task.done():
                return Failure("deadline", "the program used up its time while a host function awaited")
            return task.result()
        except Exception as raised:
            return self._exchange.failure_for(raised)
        finally:
            task.cancel()
