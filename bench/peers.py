"""The workloads, and how each implementation builds and runs one."""

import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

WORKLOAD_FOLDER = Path(__file__).resolve().parent / "workloads"


@dataclass(frozen=True)
class Workload:
    """`size` is the input. `quick_size` is for checking that everything works."""

    name: str
    size: int
    result: float
    quick_size: int
    suffix: str = "rkt"  # Of Lockstep's version. In TLL, which has no input, the size replaces SIZE.
    flags: str = ""

    @property
    def label(self) -> str:
        words = [] if self.suffix == "py" else self.suffix.replace("tll", "TLL").split(".")
        notes = [word for word in words if word != "rkt"]
        notes += [f"`{self.flags}`"] if self.flags else []
        return self.name + (f" ({', '.join(notes)})" if notes else "")

    def source(self, suffix: str) -> Path:
        return WORKLOAD_FOLDER / self.name / f"{self.name}.{suffix}"


def variant(name: str, suffix: str, flags: str = "") -> Workload:
    return replace(next(each for each in [*TYPED, MAPFOLD] if each.name == name), suffix=suffix, flags=flags)


# The results come from the C++ versions, and every implementation must give them.
TYPED = [
    Workload("fib", 38, 39088169, 15),
    Workload("tak", 10, 11, 4),
    Workload("ackermann", 8, 32744, 1),
    Workload("loop", 150_000_000, 225000000, 1000),
    Workload("collatz", 500_000, 62134795, 100),
    Workload("sieve", 400, 3836800, 1),
    Workload("queens", 12, 14200, 6),
    Workload("matrix", 420, 3969000, 10),
    Workload("quicksort", 2_000_000, 627820251, 100),
    Workload("fannkuch", 10, 22169434, 6),
    Workload("trees", 17, 29534895, 6),
    Workload("closures", 4_500_000, 18500393, 100),
]
MAPFOLD = Workload("mapfold", 30_000, 14535000000, 2)
WORKLOADS = TYPED + [variant(name, "dyn.rkt") for name in ("fib", "quicksort", "trees")]
TLL_WORKLOADS = [variant(name, "tll") for name in ("fib", "loop")]
PYTHON_WORKLOADS = [variant(each.name, "py") for each in TYPED]
# Each of these leans on one feature, and has only a Lua twin, which gave the result.
FEATURES = [
    Workload("mandelbrot", 700, 27404548, 10, "tll"),
    Workload("roots", 2_000_000, 1885619496.7317705, 10, "tll"),
    Workload("heat", 50_000, 2.4521224986256813, 2, "tll"),
    Workload("words", 30_000_000, 105000000, 10, "tll"),
    Workload("lists", 100_000, 49950000000, 2, "tll"),
    Workload("traps", 5_000_000, 10000001, 10, "tll"),
    variant("fib", "tll", "--scope dynamic"),
    Workload("hash", 120_000_000, 2882781300162316033, 10, flags="--arith wrap:63"),
    Workload("residues", 80_000_000, 451921902, 10, flags="--arith mod:1000000007"),
]
# Loops that a tracing compiler does well, for the native tier to race LuaJIT on.
TIGHT_LOOPS = [*FEATURES[:3], Workload("integral", 50_000_000, 3.141592653589872, 10, "tll"), Workload("triples", 1_000, 881, 20), Workload("volley", 100_000_000, 22200, 10)]
MIXED = [variant("mapfold", suffix) for suffix in ("mixed.rkt", "mixed.py", "generic.rkt")]
MIXED += [variant(name, "mixed.rkt") for name in ("matrix", "quicksort", "closures")]

# The program that each peer needs. The `switch` VM races the interpreters, and the native tier the compilers.
INTERPRETERS = {"Lua 5.4": "lua5.4", "LuaJIT -joff": "luajit", "ocamlrun": "ocamlc", "CPython": "python3", "oracle": ""}
COMPILERS = {"LuaJIT": "luajit", "Racket": "raco", "C++ -O2": "g++"}
PEERS = INTERPRETERS | COMPILERS | {"PyPy": "pypy3"}
ENGINES = {"switch": "vm", "native": "native", "oracle": "oracle"}
# Our subset has no `import sys`, so the limit is raised from outside.
DEEP_PYTHON = "import runpy, sys; sys.setrecursionlimit(100_000); runpy.run_path(sys.argv[1])"


def is_installed(peer: str) -> bool:
    return not PEERS[peer] or shutil.which(PEERS[peer]) is not None


def python() -> str:
    """The system's own, if there is one: a version manager's shim would add its start-up."""
    return "/usr/bin/python3" if Path("/usr/bin/python3").exists() else sys.executable


def racket_command(name: str, source: str, folder: Path) -> list[str]:
    """The module is compiled beforehand."""
    module = folder / f"{name}-racket.rkt"
    module.write_text(source)
    subprocess.run(["raco", "make", module], check=True)
    return ["racket", "-n", "-t", str(module)]


def command(peer: str, workload: Workload, size: int, lockstep: Path, folder: Path) -> list[str]:
    """Builds what needs building in `folder`, and gives the command to time."""
    if peer in ("eoc", "typed"):  # The same workload with all its types: in eoc, or in its own language.
        suffix = "rkt" if peer == "eoc" else workload.suffix.split(".")[-1]
        return command("switch", variant(workload.name, suffix), size, lockstep, folder)
    if peer in ENGINES:
        program = folder / workload.source(workload.suffix).name
        program.write_text(workload.source(workload.suffix).read_text().replace("SIZE", str(size)))
        return [str(lockstep), "run", "--engine", ENGINES[peer], *workload.flags.split(), str(program)]
    if peer == "Lua 5.4":
        return ["lua5.4", str(workload.source("lua"))]
    if peer.startswith("LuaJIT"):
        source = workload.source("luajit" if workload.source("luajit").exists() else "lua")
        return ["luajit", *peer.split()[1:], str(source)]
    if peer == "CPython":
        # Where all of Python does better than our subset, that version races our other languages.
        has_own = workload.suffix != "py" and workload.source("cpython").exists()
        return [python(), "-c", DEEP_PYTHON, str(workload.source("cpython" if has_own else "py"))]
    if peer == "ocamlrun":
        copy = shutil.copy(workload.source("ml"), folder)  # ocamlc writes beside its source.
        subprocess.run(["ocamlc", "-o", folder / f"{workload.name}.byte", copy], check=True)
        return ["ocamlrun", str(folder / f"{workload.name}.byte")]
    if peer == "Racket":
        return racket_command(workload.name, workload.source("racket").read_text(), folder)
    if peer == "Racket start-up":
        return racket_command("nothing", "#lang racket/base", folder)
    subprocess.run(["g++", "-O2", "-o", folder / workload.name, workload.source("cpp")], check=True)
    return [str(folder / workload.name)]
