"""Runs Python that you do not trust, within limits that it cannot escape.

>>> import lockstep
>>> lockstep.run("total(order) * 2", inputs={"order": [1, 2]}, functions={"total": sum}, timeout=0.05)
6
"""
from ._core import version as __version__
from ._errors import Call, Error
from ._limits import Limits, Usage
from ._once import run, run_async
from ._program import Definition, Program, find_errors
from ._values import Handle, Opaque
from ._vm import Vm

__all__ = [
    "Call",
    "Definition",
    "Error",
    "Handle",
    "Limits",
    "Opaque",
    "Program",
    "Usage",
    "Vm",
    "__version__",
    "find_errors",
    "run",
    "run_async",
]
