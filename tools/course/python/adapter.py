"""Keeps a student's compiler loaded, and compiles programs with it on request. checkout.cpp is the other end.

Usage: python3 adapter.py CHECKOUT SCRIPT, in a folder of its own. The requests and answers are those of adapter.rkt.
`compile` turns program.py into program.s.

The checkout's own script says which compiler and which type checkers to use, and its own utils.py runs the passes. Only
the interpreters and the shell commands are left out.
"""

import ast
import contextlib
import importlib.util
import os
import runpy
import shutil
import signal
import subprocess
import sys
import traceback
import unittest.mock
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

CHECKOUT = Path(sys.argv[1])
SCRIPT = sys.argv[2]
PROGRAM = Path("program.py").resolve()
# The student's code may print, and may read.
REQUESTS = os.fdopen(os.dup(0))
ANSWERS = os.fdopen(os.dup(1), "w", errors="replace")
SOURCE_CHECKER = "the type checker"


class OutOfTime(BaseException):
    """No Exception, so that the student's code does not catch it."""


class Assembled(BaseException):
    """The harness has written the assembly, and wants a shell for what comes next."""


@dataclass
class Run:
    """The arguments of one call of `run_tests`, which `run_one_test` takes too."""

    arguments: tuple[Any, ...]
    keywords: dict[str, Any]

    def is_dynamic(self) -> bool:
        return str(self.arguments[0] if self.arguments else self.keywords.get("lang")).startswith("dyn")


class Progress:
    """Watches what the harness calls, to say where a failure was."""

    def __init__(self) -> None:
        self.stage = ""
        self.last_pass = ""

    @contextlib.contextmanager
    def during(self, stage: str) -> Iterator[None]:
        self.stage = stage
        yield
        self.stage = ""

    def watched_pass(self, name: str, run: Callable[..., Any]) -> Callable[..., Any]:
        def watched(*arguments: Any) -> Any:
            self.last_pass = name
            with self.during(f"the pass `{name}`"):
                return run(*arguments)

        return watched

    def watched_checker(self, check: Callable[..., Any]) -> Callable[..., Any]:
        def watched(*arguments: Any) -> Any:
            with self.during(f"the type check after `{self.last_pass}`" if self.last_pass else SOURCE_CHECKER):
                return check(*arguments)

        return watched

    def watched(self, argument: Any) -> Any:
        if isinstance(argument, dict):
            return {name: self.watched(each) for name, each in argument.items()}
        if hasattr(argument, "select_instructions"):
            return WatchedCompiler(argument, self)
        return self.watched_checker(argument) if callable(argument) else argument


class WatchedCompiler:
    def __init__(self, compiler: object, progress: Progress) -> None:
        self._compiler = compiler
        self._progress = progress

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._compiler, name)
        return self._progress.watched_pass(name, found) if callable(found) else found


def answer(status: str, stage: str = "", message: str = "") -> None:
    ANSWERS.write(f"{status}\n{stage}\n{message.replace(chr(0), '')}\0")
    ANSWERS.flush()


def describe(error: BaseException) -> str:
    """What went wrong, and then the last few places in the checkout's own files."""
    places = [each for each in traceback.extract_tb(error.__traceback__) if each.filename.startswith(f"{CHECKOUT}/")]
    lines = [f"  at {Path(each.filename).relative_to(CHECKOUT)}:{each.lineno}, in {each.name}\n" for each in places]
    return "".join(traceback.format_exception_only(type(error), error) + lines[:-4:-1])


def replace_shell(stand_in: Callable[..., Any]) -> None:
    for module, name in [(os, "system"), (subprocess, "run"), (subprocess, "call"), (subprocess, "check_call")]:
        setattr(module, name, stand_in)


def load() -> tuple[Any, list[Run]]:
    """Runs the checkout's script, and gives its utils.py and the runs that the script asks for."""
    sys.path[:1] = [str(CHECKOUT), str(CHECKOUT / "interp_x86")]
    if (CHECKOUT / "tests").is_dir():  # Some scripts list it. A copy keeps the checkout as it was.
        shutil.copytree(CHECKOUT / "tests", "tests", ignore_dangling_symlinks=True)
    replace_shell(lambda *arguments, **keywords: 0)
    if importlib.util.find_spec("lark") is None:  # Only the x86 interpreter needs it, and that is never run.
        sys.modules["lark"] = unittest.mock.MagicMock()
    utils: Any = importlib.import_module("utils")
    runs: list[Run] = []

    def note_run(*arguments: Any, **keywords: Any) -> tuple[int, int, int]:
        runs.append(Run(arguments, keywords))
        return 0, 0, 0

    run_one_test = utils.run_one_test
    utils.run_tests = note_run
    utils.run_one_test = lambda test, *arguments, **keywords: note_run(*arguments, **keywords)
    sys.argv = [SCRIPT]
    with contextlib.suppress(SystemExit):
        runpy.run_path(str(CHECKOUT / SCRIPT), run_name="__main__")
    if not runs:
        raise LookupError(f"{SCRIPT}, given no arguments, calls neither `run_tests` nor `run_one_test`")
    with contextlib.suppress(ImportError):  # The harness would import it for each program.
        importlib.import_module("eval_x86")
    utils.run_one_test = run_one_test
    utils.test_pass = lambda *arguments, **keywords: 1
    utils.trace = lambda *arguments, **keywords: None
    return utils, runs


def compile_program(utils: Any, run: Run, seconds: float) -> None:
    assembly = PROGRAM.with_suffix(".s")
    progress = Progress()

    def stop(*_: object) -> NoReturn:
        raise OutOfTime

    def shell(*_: object, **__: object) -> int:
        if assembly.exists():
            raise Assembled
        return 0

    assembly.unlink(missing_ok=True)
    for suffix in (".in", ".golden"):
        PROGRAM.with_suffix(suffix).touch()
    replace_shell(shell)
    signal.signal(signal.SIGALRM, stop)
    try:
        with progress.during(SOURCE_CHECKER):  # To the harness, a program that Python cannot read is refused too.
            ast.parse(PROGRAM.read_bytes())
        signal.setitimer(signal.ITIMER_REAL, seconds)
        try:
            utils.run_one_test(str(PROGRAM), *map(progress.watched, run.arguments), **progress.watched(run.keywords))
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except OutOfTime:
        return answer("hung", progress.stage)
    except BaseException as error:
        if progress.stage or not assembly.exists():
            return answer("refused" if progress.stage == SOURCE_CHECKER else "crashed", progress.stage, describe(error))
    answer("ok")


def compile_apart(utils: Any, run: Run, seconds: float) -> None:
    """In a process of its own, so that one program leaves nothing behind to change the next one's assembly."""
    child = os.fork()
    if child == 0:
        try:
            compile_program(utils, run, seconds)
            os._exit(0)
        finally:
            os._exit(1)
    if code := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]):
        answer("crashed", "", f"Python stopped with {f'signal {-code}' if code < 0 else f'exit code {code}'}")


def serve() -> None:
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(nowhere, stream)
    REQUESTS.readline()
    try:
        utils, runs = load()
    except BaseException as error:
        return answer("broken", "", describe(error))
    answer("ok")
    for request in REQUESTS:
        _, family, seconds = request.strip("()\n").split()
        # A script goes through the chapters in order, so its last run takes the most.
        suited = [run for run in runs if run.is_dynamic() == family.startswith('"dyn')]
        compile_apart(utils, (suited or runs)[-1], float(seconds))


if __name__ == "__main__":
    serve()
