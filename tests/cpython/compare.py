#!/usr/bin/env python3
"""Hold Lockstep to CPython: each generated program that Lockstep runs to its end must print the same in both."""

import argparse
import contextlib
import io
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

BATCH = 5000


def arity(function: Callable[..., object]) -> int:
    return function.__code__.co_argcount


def printed_by_cpython(program: Path) -> str:
    """With the two functions that the book adds. An exception is shown after the output, which it then cannot match."""
    output = io.StringIO()
    sys.stdin = io.StringIO(program.with_suffix(".in").read_text())
    try:
        with contextlib.redirect_stdout(output):
            exec(compile(program.read_bytes(), program, "exec"), {"input_int": lambda: int(input()), "arity": arity})
    except Exception as error:
        print(repr(error), file=output)
    return output.getvalue()


def count_differences(folder: Path) -> tuple[int, int]:
    programs = sorted(folder.glob("*.py"))
    differences = 0
    for program in programs:
        ours, theirs = program.with_suffix(".golden").read_text(), printed_by_cpython(program)
        if ours != theirs or not ours:  # Every generated program prints, and two silences prove nothing.
            differences += 1
            print(f"FAIL {program.name}\n{program.read_text()}Lockstep: {ours!r}\nCPython:  {theirs!r}")
    return len(programs), differences


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lockstep", type=Path, default=Path("build/lockstep"))
    parser.add_argument("--count", type=int, default=100_000, help="programs; two in three are py, and the rest pydyn")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.count < 1:
        parser.error("--count must be at least 1")
    warnings.simplefilter("ignore", SyntaxWarning)  # Such as for `is` with a literal.
    compared = differences = 0
    for language, count in {"py": options.count - options.count // 3, "pydyn": options.count // 3}.items():
        for first in range(0, count, BATCH):
            with tempfile.TemporaryDirectory() as folder:
                # `fuzz` holds the VM to the oracle on each, and writes only programs that end in a value.
                flags = {"--lang": language, "--seed": options.seed, "--first": first, "--count": min(BATCH, count - first)}
                words = [str(word) for flag in flags.items() for word in flag]
                fuzzed = subprocess.run([options.lockstep, "fuzz", *words, "--emit", folder, "-o", folder], capture_output=True, text=True)
                if fuzzed.returncode != 0:
                    sys.exit(fuzzed.stdout + fuzzed.stderr)
                programs, differing = count_differences(Path(folder))
                compared += programs
                differences += differing
    print(f"{compared} programs compared with CPython {sys.version.split()[0]}: {differences} differ")
    return 0 if compared == options.count and differences == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
