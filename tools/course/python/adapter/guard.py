"""Stops someone else's code when its time is up."""

import contextlib
import signal
from collections.abc import Iterator
from typing import NoReturn

# A timer, and its signal. The processor's does not run while other programs do.
WALL_CLOCK = (signal.ITIMER_REAL, signal.SIGALRM)
PROCESSOR_CLOCK = (signal.ITIMER_PROF, signal.SIGPROF)
REPEAT = 0.2  # A bare `except` may swallow the first alarm.


class OutOfTime(BaseException):
    """No Exception, so that the student's code does not catch it."""


def stop(*_: object) -> NoReturn:
    raise OutOfTime


@contextlib.contextmanager
def time_limit(seconds: float, clock: tuple[int, signal.Signals] = WALL_CLOCK) -> Iterator[None]:
    timer, alarm = clock
    signal.signal(alarm, stop)
    signal.setitimer(timer, seconds, REPEAT)
    try:
        yield
    finally:
        signal.setitimer(timer, 0)


@contextlib.contextmanager
def wall_clock_stopped() -> Iterator[None]:
    left, _ = signal.setitimer(signal.ITIMER_REAL, 0)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, left, REPEAT)
