#!/usr/bin/env python3
"""Hold Lockstep's python to CPython: each generated program must print the same in both, and end in the same way."""

import argparse
import contextlib
import gc
import io
import re
import signal
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

BATCH = 4000
MOST_GAPS = 0.05
GAPS = "unsupported", "overflow"
PATIENCE_SECONDS = 20


@dataclass
class Run:
    output: str
    ending: str  # "value", one of GAPS, or the class of the exception that nothing caught


class Enough(BaseException):
    """Stops CPython."""


class Output(io.StringIO):
    def __init__(self, wanted: int | None) -> None:
        super().__init__()
        self.wanted = wanted

    def write(self, text: str) -> int:
        count = super().write(text)
        if self.wanted is not None and self.tell() >= self.wanted:
            raise Enough
        return count


def lose_patience(*_: object) -> None:
    raise Enough


def read(path: Path) -> str:
    return path.read_bytes().decode(errors="surrogatepass")


def run_by_lockstep(program: Path) -> Run:
    if program.with_suffix(".golden").exists():
        return Run(read(program.with_suffix(".golden")), "value")
    error, output = read(program.with_suffix(".err")).split("\n", 1)
    kind, name = re.split("[:;] ", error)[:2]
    return Run(output, name.rpartition(".")[2] if kind == "exception" else kind)


def run_by_cpython(program: Path, wanted: int | None) -> Run:
    """Where Lockstep gave up, CPython may go on for ever. So it stops once it has printed the `wanted` characters."""
    output, ending = Output(wanted), "value"
    names: dict[str, object] = {"__name__": "__main__"}
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(io.StringIO()):
        signal.alarm(PATIENCE_SECONDS)
        try:
            if wanted != 0:
                exec(compile(program.read_bytes(), program, "exec", dont_inherit=True), names)
        except SystemExit:
            pass
        except BaseException as error:
            ending = type(error).__name__
        run = Run(output.getvalue()[:wanted], ending)
        # Its generators are closed now, or they would print in the middle of a later program.
        names.clear()
        gc.collect(0)
        signal.alarm(0)
    return run


def difference(ours: Run, theirs: Run) -> str | None:
    for number, (our, their) in enumerate(zip_longest(ours.output.split("\n"), theirs.output.split("\n")), 1):
        if our != their:
            both = f"Lockstep: {our!r} ({ours.ending})\nCPython:  {their!r} ({theirs.ending})"
            return f"line {number} of the output\n{both}"
    if ours.ending not in GAPS and ours.ending != theirs.ending:
        return f"the end\nLockstep: {ours.ending}\nCPython:  {theirs.ending}"
    return None


def compare_batch(options: argparse.Namespace, first: int, count: int, tally: Counter[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        flags = {"--lang": "python", "--seed": options.seed, "--first": first, "--count": count, "--emit": folder}
        words = [str(word) for flag in flags.items() for word in flag]
        fuzzed = subprocess.run([options.lockstep, "fuzz", *words, "-o", folder], capture_output=True, text=True)
        if fuzzed.returncode != 0:
            sys.exit(fuzzed.stdout + fuzzed.stderr)
        programs = {int(each.stem.rpartition("_")[2]): each for each in Path(folder).glob("*.py")}
        tally["limit"] += count - len(programs)  # Those are not written.
        for index, program in sorted(programs.items()):
            ours = run_by_lockstep(program)
            found = difference(ours, run_by_cpython(program, len(ours.output) if ours.ending in GAPS else None))
            tally[ours.ending if ours.ending in ("value", *GAPS) else "exception"] += 1
            if found:
                tally["differ"] += 1
                print(f"FAIL program {index}: CPython differs at {found}")
                if tally["differ"] == 1:
                    print(read(program))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lockstep", type=Path, default=Path("build/lockstep"))
    parser.add_argument("--count", type=int, default=100_000)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep-going", action="store_true", help="do not stop after a batch that has a difference")
    options = parser.parse_args()
    if options.count < 1:
        parser.error("--count must be at least 1")
    warnings.simplefilter("ignore")  # Such as for `is` with a literal.
    signal.signal(signal.SIGALRM, lose_patience)
    gc.disable()
    tally: Counter[str] = Counter()
    done = 0
    while done < options.count and (options.keep_going or not tally["differ"]):
        count = min(BATCH, options.count - done)
        compare_batch(options, options.first + done, count, tally)
        done += count
    counts = ", ".join(f"{tally[each]} {each}" for each in ("value", "exception", *GAPS, "limit"))
    print(f"{done} programs ({counts}) compared with CPython {sys.version.split()[0]}: {tally['differ']} differ")
    # A program that reaches a limit is not compared, so those count against us too.
    if sum(tally[each] for each in (*GAPS, "limit")) >= MOST_GAPS * done:
        print(f"{MOST_GAPS:.0%} or more of the programs did not finish")
        return 1
    return 1 if tally["differ"] else 0


if __name__ == "__main__":
    sys.exit(main())
