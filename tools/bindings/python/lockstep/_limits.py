from __future__ import annotations

from dataclasses import dataclass, fields
from typing import NamedTuple

from ._core import Machine

UNLIMITED = 2**64 - 1
NO_DEADLINE = 2**63 - 1


@dataclass(frozen=True)
class Limits:
    """Those of each run or call. None is no limit."""

    fuel: int | None = 100_000_000
    """Calls, passes of loops, and bulk work."""
    max_heap: int | None = 64 << 20
    """Bytes of live data."""
    max_depth: int | None = 2_000_000
    max_output: int | None = 16 << 20
    """Bytes that it may print."""
    max_value_size: int | None = 64 << 20
    """Bytes that a value may take, when it is copied out of the script."""
    max_call_backs: int | None = 16
    """Calls from host functions back into the script, at once. Each takes about 5 KiB of the thread's own stack."""

    def __post_init__(self) -> None:
        for field in fields(self):
            limit = getattr(self, field.name)
            if limit is not None and (not isinstance(limit, int) or limit < 0):
                raise ValueError(f"{field.name} must be a whole number from 0 up, or None, not {limit!r}")


class Usage(NamedTuple):
    """Of the latest run or call. All but the fuel are in bytes."""

    fuel: int
    peak_heap: int
    output: int
    held: int
    """What the VM has now."""


def apply_limits(machine: Machine, limits: Limits, timeout: float | None, pause_after: int | None) -> None:
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"timeout must be a number of seconds from 0 up, or None, not {timeout!r}")
    nanoseconds = NO_DEADLINE if timeout is None else round(min(timeout * 1e9, NO_DEADLINE))
    before = map(as_count, (limits.fuel, limits.max_heap, limits.max_depth))
    after = map(as_count, (limits.max_output, pause_after, limits.max_value_size, limits.max_call_backs))
    machine.set_limits(*(*before, nanoseconds, *after))


def as_count(limit: int | None) -> int:
    return UNLIMITED if limit is None else min(limit, UNLIMITED)
