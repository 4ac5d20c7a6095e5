"""Runs a script from `asyncio`. It pauses while a host function awaits, and now and then to let other tasks run."""
from __future__ import annotations

import asyncio
import time
from typing import TYPE_CHECKING, Any, Awaitable, Callable

from ._core import Failure
from ._exchange import Exchange

if TYPE_CHECKING:
    from ._vm import Vm

# About a millisecond of a script's own work.
FUEL_BETWEEN_PAUSES = 100_000


async def finish(vm: Vm, start: Callable[[], Any], keeps_output: bool) -> Any:
    """It must be the caller's turn."""
    with vm._lock:
        vm._begin(FUEL_BETWEEN_PAUSES, keeps_output)
    try:
        spent = 0.0
        while True:
            began = time.monotonic()
            outcome = step(vm, start)
            if not isinstance(outcome, Failure) or outcome.kind != "paused":
                with vm._lock:
                    return vm._checked(outcome)
            awaited, vm._exchange.awaited = vm._exchange.awaited, None
            result = None
            if awaited is not None:
                left = None if vm.timeout is None else max(vm.timeout - spent - (time.monotonic() - began), 0)
                result = await outcome_of(awaited, left, vm._exchange)
            spent += time.monotonic() - began
            if awaited is None:
                await asyncio.sleep(0)
            start = resuming(vm, result)
    finally:
        with vm._lock:
            vm._machine.cancel()
            vm._end()


def resuming(vm: Vm, result: object) -> Callable[[], Any]:
    return lambda: vm._machine.resume(vm._exchange, result)


def step(vm: Vm, work: Callable[[], Any]) -> Any:
    with vm._lock:
        vm._exchange.may_pause = True
        try:
            return work()
        finally:
            vm._exchange.may_pause = False


async def outcome_of(awaited: Awaitable[object], seconds: float | None, exchange: Exchange) -> object:
    """Its result, or a Failure."""
    task = asyncio.ensure_future(awaited)
    try:
        await asyncio.wait([task], timeout=seconds)
        if not task.done():
            return Failure("deadline", "the program used up its time while a host function awaited")
        return task.result()
    except Exception as raised:
        return exchange.failure_for(raised)
    finally:
        task.cancel()
