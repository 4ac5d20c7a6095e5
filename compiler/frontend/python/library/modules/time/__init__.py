# The module `time`: the clocks and `sleep`. Lockstep does not know the host's time zone, so it lacks all that needs it.
from ...core.numbers import as_real
from ...core.primitives import is_int
from ...core.protocols import as_index
from ...core.routines import read_clock, sleep_for

__lacks__ = (
    "CLOCK_BOOTTIME CLOCK_MONOTONIC CLOCK_MONOTONIC_RAW CLOCK_PROCESS_CPUTIME_ID CLOCK_REALTIME CLOCK_TAI "
    "CLOCK_THREAD_CPUTIME_ID altzone clock_getres clock_gettime clock_gettime_ns clock_settime clock_settime_ns ctime "
    "daylight get_clock_info localtime mktime pthread_getcpuclockid thread_time thread_time_ns timezone tzname tzset"
)

# For `read_clock`.
_WALL_CLOCK = 0
_STEADY_CLOCK = 1
_PROCESSOR_CLOCK = 2

# CPython counts nanoseconds in 64 bits.
_LONGEST_SLEEP = 9223372036.854776


def time() -> float:
    return read_clock(_WALL_CLOCK) / 1e9


def time_ns() -> int:
    return read_clock(_WALL_CLOCK)


def monotonic() -> float:
    return read_clock(_STEADY_CLOCK) / 1e9


def monotonic_ns() -> int:
    return read_clock(_STEADY_CLOCK)


def perf_counter() -> float:
    return read_clock(_STEADY_CLOCK) / 1e9


def perf_counter_ns() -> int:
    return read_clock(_STEADY_CLOCK)


def process_time() -> float:
    return read_clock(_PROCESSOR_CLOCK) / 1e9


def process_time_ns() -> int:
    return read_clock(_PROCESSOR_CLOCK)


def _seconds_of(value: object) -> int | float:
    if not isinstance(value, float):
        return as_index(value)
    seconds = as_real(value)
    if seconds != seconds:
        raise ValueError("Invalid value NaN (not a number)")
    return seconds


def sleep(secs: object, /) -> None:
    seconds = _seconds_of(secs)
    if not -_LONGEST_SLEEP < seconds < _LONGEST_SLEEP:
        if is_int(seconds):
            raise OverflowError("timestamp too large to convert to C _PyTime_t")
        raise OverflowError("timestamp out of range for platform time_t")
    if seconds < 0:
        raise ValueError("sleep length must be non-negative")
    sleep_for(seconds * 1.0)
