"""Compiles a script, and runs it once."""
from __future__ import annotations

from typing import Any, Callable, Mapping

from ._exchange import Reader, Writer
from ._limits import Limits
from ._program import Program
from ._vm import Vm


def run(
    source: str,
    *,
    inputs: Mapping[str, object] | None = None,
    functions: Mapping[str, Callable[..., object]] | None = None,
    timeout: float | None = None,
    limits: Limits = Limits(),
    modules: Mapping[str, str] | None = None,
    stdin: str | Reader | None = None,
    stdout: Writer | None = None,
    stderr: Writer | None = None,
    seed: int | None = None,
) -> Any:
    """Gives the value of the script's last expression, or raises Error. `Program` and `Vm` explain the parameters."""
    return Vm(
        Program(source, names=[*(inputs or ()), *(functions or ())], modules=modules),
        inputs=inputs, functions=functions, timeout=timeout, limits=limits,
        stdin=stdin, stdout=stdout, stderr=stderr, seed=seed,
    ).run()


async def run_async(
    source: str,
    *,
    inputs: Mapping[str, object] | None = None,
    functions: Mapping[str, Callable[..., object]] | None = None,
    timeout: float | None = None,
    limits: Limits = Limits(),
    modules: Mapping[str, str] | None = None,
    stdin: str | Reader | None = None,
    stdout: Writer | None = None,
    stderr: Writer | None = None,
    seed: int | None = None,
) -> Any:
    """As `run`, but the functions may be `async`. The script calls them as it would any other."""
    return await Vm(
        Program(source, names=[*(inputs or ()), *(functions or ())], modules=modules),
        inputs=inputs, functions=functions, timeout=timeout, limits=limits,
        stdin=stdin, stdout=stdout, stderr=stderr, seed=seed,
    ).run_async()
