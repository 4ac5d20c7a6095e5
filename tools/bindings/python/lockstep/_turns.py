"""Lets threads and tasks use one VM in the order that they ask. A turn lasts for a whole run, with its pauses."""
from __future__ import annotations

import contextvars
import threading
from collections import deque
from typing import Callable

from ._errors import misuse

# The turns in which the code that reads this runs, as a host function does.
entered: contextvars.ContextVar[tuple[Turn, ...]] = contextvars.ContextVar("entered", default=())


class Queue:
    def __init__(self) -> None:
        self.mutex = threading.Lock()
        self.turns: deque[Turn] = deque()


class Turn:
    """For `with` or `async with`. Inside another turn of the same queue, it has nothing to wait for."""

    def __init__(self, queue: Queue) -> None:
        self._queue = queue
        self._thread = threading.get_ident()
        self._wake: Callable[[], object] = lambda: None
        with queue.mutex:
            self.is_call_back = bool(queue.turns) and queue.turns[0] in entered.get()

    def __enter__(self) -> Turn:
        if self.is_call_back:
            return self
        gate = threading.Lock()
        gate.acquire()
        is_first = self._join(gate.release)
        try:
            if not is_first:
                with self._queue.mutex:
                    is_stuck = any(each is not self and each._thread == self._thread for each in self._queue.turns)
                if is_stuck:
                    raise misuse("an async call on this thread has the VM; wait for it, or use `call_async` too")
                gate.acquire()
        except BaseException:
            self._leave()
            raise
        self._before = entered.set(entered.get() + (self,))
        return self

    async def __aenter__(self) -> Turn:
        import asyncio  # It takes longer to import than most scripts take to run.

        if self.is_call_back:
            return self
        loop, gate = asyncio.get_running_loop(), asyncio.Event()
        if not self._join(lambda: loop.call_soon_threadsafe(gate.set)):
            try:
                await gate.wait()
            except BaseException:
                self._leave()
                raise
        self._before = entered.set(entered.get() + (self,))
        return self

    def __exit__(self, *_: object) -> None:
        if not self.is_call_back:
            self._leave()
            entered.reset(self._before)

    async def __aexit__(self, *_: object) -> None:
        self.__exit__()

    def _join(self, wake: Callable[[], object]) -> bool:
        """Whether it is the first."""
        self._wake = wake
        with self._queue.mutex:
            self._queue.turns.append(self)
            return len(self._queue.turns) == 1

    def _leave(self) -> None:
        with self._queue.mutex:
            turns = self._queue.turns
            was_first = turns[0] is self
            turns.remove(self)
            if was_first and turns:
                turns[0]._wake()
