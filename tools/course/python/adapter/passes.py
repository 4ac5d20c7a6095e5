"""Has the checkout's harness compile program.py, and watches what it calls."""

import ast
import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from .checkout import Checkout, Run, replace_shell
from .guard import OutOfTime, time_limit, wall_clock_stopped
from .inspection import Inspector, Step

PROGRAM = Path("program.py").resolve()
ASSEMBLY = PROGRAM.with_suffix(".s")
SOURCE_CHECKER = "the type checker"
# Every compiler has these, in this order. The harness skips the others if they are not there.
NEEDED_PASSES = """remove_complex_operands select_instructions assign_homes patch_instructions
    prelude_and_conclusion""".split()
LATER_CHAPTERS_PASSES = """partial_eval shrink uniquify reveal_functions resolve check_bounds erase_types cast_insert
    lower_casts differentiate_proxies reveal_casts convert_assignments convert_to_closures limit_functions
    expose_allocation explicate_control""".split()


class Stopped(BaseException):
    """The harness has written the assembly and wants a shell, or has come to a pass that is not written."""


class Compilation:
    def __init__(self, checkout: Checkout, run: Run, most_passes: int | None, inspects: bool) -> None:
        """`most_passes` is for an unfinished compiler."""
        self.checkout = checkout
        self.run = run
        self.most_passes = most_passes
        self.inspector = Inspector(PROGRAM) if inspects else None
        self.stage = ""
        self.steps = [Step("", answer=("none", ""))]
        self.unwritten = ""
        self.sought: list[str] = []  # Each name that the harness has looked for in the compiler.

    @contextlib.contextmanager
    def during(self, stage: str) -> Iterator[None]:
        self.stage = stage
        yield
        self.stage = ""

    def run_pass(self, name: str, method: Callable[..., Any], *arguments: Any) -> Any:
        if len(self.steps) - 1 == self.most_passes:
            raise Stopped
        step = Step(name)
        self.steps.append(step)
        with self.during(f"the pass `{name}`"):
            program = method(*arguments)
            if program is None and name in NEEDED_PASSES + LATER_CHAPTERS_PASSES:  # As the starter code's do.
                raise NotImplementedError("it returned None")
        step.answer = ("none", "")
        if self.inspector:
            with wall_clock_stopped():
                step.look_at(program)
        return program

    def run_checker(self, check: Callable[..., Any], *arguments: Any) -> Any:
        step = self.steps[-1]
        step.has_type_checker = True
        answer, step.answer = step.answer, ("ill-typed", "")
        with self.during(f"the type check after `{step.name}`" if step.name else SOURCE_CHECKER):
            checked = check(*arguments)
        step.answer = answer
        return checked

    def test_pass(self, name: str, interpreters: Any, _root: str, program: Any, *_: object) -> int:
        """Stands in for the harness's function, which has a table of interpreters, or in some courses just one."""
        watched = interpreters.get(name) if isinstance(interpreters, dict) else interpreters
        if self.inspector and watched:
            self.inspector.inspect(self.steps[-1], getattr(watched, "function", watched), program)
        return 1

    def watched(self, argument: Any) -> Any:
        if isinstance(argument, dict):
            return {name: self.watched(each) for name, each in argument.items()}
        if type(argument).__name__ == "Compiler" or any(hasattr(argument, name) for name in NEEDED_PASSES):
            return WatchedCompiler(argument, self)
        return WatchedFunction(argument, self) if callable(argument) else argument

    def shell(self, *_: object, **__: object) -> int:
        if ASSEMBLY.exists():
            raise Stopped
        return 0

    def compile(self, seconds: float) -> None:
        ASSEMBLY.unlink(missing_ok=True)
        for suffix in (".in", ".golden"):
            PROGRAM.with_suffix(suffix).touch()
        replace_shell(self.shell)
        self.checkout.utils.test_pass = self.test_pass
        with self.during(SOURCE_CHECKER):  # To the harness, a program that Python cannot read is refused too.
            self.steps[0].listing = ast.unparse(ast.parse(PROGRAM.read_bytes()))
        with time_limit(seconds), contextlib.suppress(Stopped):
            self.checkout.utils.run_one_test(
                str(PROGRAM), *map(self.watched, self.run.arguments), **self.watched(self.run.keywords)
            )

    def ending(self, seconds: float) -> list[str]:
        try:
            self.compile(seconds)
        except OutOfTime:
            return ["hung", self.stage, ""]
        except BaseException as error:
            if isinstance(error, NotImplementedError) and self.steps[-1].answer[0] == "crashed":
                self.unwritten = self.steps[-1].name
            elif isinstance(error, AttributeError) and not self.stage and error.name in NEEDED_PASSES:
                self.unwritten = str(error.name)
                return ["unfinished", "", ""]
            if self.stage or not ASSEMBLY.exists():
                status = "refused" if self.stage == SOURCE_CHECKER else "crashed"
                return [status, self.stage, self.checkout.describe(error)]
        return ["ok" if self.most_passes is None else "unfinished", "", ""]

    def answer(self, seconds: float) -> list[str]:
        ending = self.ending(seconds)
        return ending + ([field for step in self.steps for field in step.fields()] if self.inspector else [])


class WatchedCompiler:
    def __init__(self, compiler: object, compilation: Compilation) -> None:
        self._compiler = compiler
        self._compilation = compilation

    def __getattr__(self, name: str) -> Any:
        self._compilation.sought.append(name)
        found = getattr(self._compiler, name)
        return (lambda *arguments: self._compilation.run_pass(name, found, *arguments)) if callable(found) else found


class WatchedFunction:
    """A type checker, if the harness calls it. An interpreter goes to `test_pass` instead."""

    def __init__(self, function: Callable[..., Any], compilation: Compilation) -> None:
        self.function = function
        self.compilation = compilation

    def __call__(self, *arguments: Any) -> Any:
        return self.compilation.run_checker(self.function, *arguments)


def prepare(checkout: Checkout, run: Run, seconds: float) -> list[str]:
    """Finds from program.py, which for now is trivial, how far the passes go."""
    trial = Compilation(checkout, run, None, False)
    ending = trial.ending(seconds)
    names = [step.name for step in trial.steps[1:] if step.name != trial.unwritten]
    absent = [name for name in NEEDED_PASSES if name not in names]
    if trial.unwritten or (ending[0] == "ok" and not ASSEMBLY.exists()):
        note = f"`{trial.unwritten}` returns None, so it counts as not written" if "returned None" in ending[2] else ""
        return ["unfinished", trial.unwritten or "".join(absent[:1]), note, *names]
    skipped = [name for name in absent if name in trial.sought]
    return ["ok", "", f"the compiler has no `{skipped[0]}`, so its harness skips that pass" if skipped else "", *names]
