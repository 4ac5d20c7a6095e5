#!/usr/bin/env python3
"""Hold the tests of `python` to CPython: each must print, and raise, what its comments expect."""

import argparse
import difflib
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

DIRECTIVE = re.compile(r"[^#]*#[;# \t]*(expect|expect-error|input|args): ?(.*)")  # From a line's first `#`.
TIMEOUT_SECONDS = 60

# Runs a test, and ends stderr with where in it an uncaught exception arose: LINE:COLUMN, or LINE: with no column.
# It imports only built-in modules, as the test's folder is first on the path.
DRIVER = """
import builtins, sys

def report(kind, error, traceback):
    sys.__excepthook__(kind, error, traceback)
    while traceback:
        code = traceback.tb_frame.f_code
        if code.co_filename == name:
            line, offset = traceback.tb_lineno, list(code.co_positions())[traceback.tb_lasti // 2][2]
            text = source.splitlines()[line - 1]
            if kind is AssertionError and not traceback.tb_next and text.lstrip().startswith(b"assert "):
                offset = text.index(b"assert ")  # CPython marks the statement or its test, depending on both.
            print("raised at", f"{line}:{'' if offset is None else len(text[:offset].decode()) + 1}", file=sys.stderr)
        traceback = traceback.tb_next

del sys.argv[0]
name = sys.argv[0]
with open(name, "rb") as file:
    source = file.read()
sys.excepthook = report
builtins.input_int = lambda: int(input())
main = sys.modules["__main__"] = type(sys)("__main__")  # `dataclasses` looks there for the names in an annotation.
exec(compile(source, name, "exec"), vars(main))
"""


@dataclass
class Test:
    path: Path
    output: str = ""
    error: list[str] = field(default_factory=list)  # KIND, and perhaps `at` and LINE:COLUMN.
    input: str = ""
    arguments: list[str] = field(default_factory=list)
    is_skipped: bool = False


def read_test(path: Path) -> Test | None:
    """Nothing for a file that expects nothing, such as a module that a test imports."""
    text = path.read_text(encoding="utf-8")
    test = Test(path)
    for line in text.split("\n"):
        match found.groups() if (found := DIRECTIVE.match(line)) else None:
            case "expect", value:
                test.output += value + "\n"
            case "expect-error", value:
                test.error = value.split()
            case "input", value:
                test.input += value + "\n"
            case "args", value:
                test.arguments = value.split()
    needed = re.search(r"# needs Python (\d+)\.(\d+)", text)
    test.is_skipped = (
        test.error[:1] not in ([], ["exception"])
        or "# differs from CPython" in text
        or (needed is not None and sys.version_info < (int(needed[1]), int(needed[2])))
    )
    return test if test.output or test.error else None


def ended_as_expected(test: Test, status: int, errors: str) -> bool:
    if not test.error:
        return status == 0
    raised = re.search(r"^raised at (\d+):(\d*)\n\Z", errors, re.MULTILINE)
    if raised is None or len(test.error) == 1:
        return raised is not None
    line, _, column = test.error[-1].partition(":")
    return raised[1] == line and raised[2] in ("", column)


def find_fault(test: Test) -> str | None:
    command = [sys.executable, "-B", "-E", "-X", "utf8", "-c", DRIVER, test.path.name, *test.arguments]
    try:
        run = subprocess.run(
            command, cwd=test.path.parent, input=test.input.encode(), capture_output=True, timeout=TIMEOUT_SECONDS
        )
    except subprocess.TimeoutExpired:
        return f"FAIL {test.path}\nstill running after {TIMEOUT_SECONDS} seconds"
    output, errors = run.stdout.decode(errors="replace"), run.stderr.decode(errors="replace")
    faults = list(difflib.unified_diff(test.output.split("\n"), output.split("\n"), "expected", "CPython", lineterm=""))
    if not ended_as_expected(test, run.returncode, errors):
        faults.append(f"expected {' '.join(test.error) or 'no error'}; the exit status was {run.returncode}\n{errors}")
    return "\n".join([f"FAIL {test.path}", *faults]) if faults else None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="FOLDER", help="searched with all below it")
    folders: list[Path] = parser.parse_args().folders
    if sys.version_info < (3, 11):
        parser.error("this needs CPython 3.11 or later")
    tests: list[Test] = []
    for folder in folders:
        found = [test for path in sorted(folder.rglob("*.py")) if (test := read_test(path))]
        if not found:
            parser.error(f"there are no tests in {folder}")
        tests += found
    chosen = [test for test in tests if not test.is_skipped]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for fault in pool.map(find_fault, chosen) if fault]
    for fault in faults:
        print(fault)
    version, skipped = sys.version.split()[0], len(tests) - len(chosen)
    print(f"{len(chosen)} tests run by CPython {version}: {len(faults)} failed, {skipped} skipped")
    return 0 if chosen and not faults else 1


if __name__ == "__main__":
    sys.exit(main())
