"""Runs the checkout's interpreters on the programs that its passes give. It only reports; diagnosis.cpp judges."""

import ast
import contextlib
import io
import math
import re
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .guard import PROCESSOR_CLOCK, OutOfTime, time_limit, wall_clock_stopped
from .promises import broken_promise

Interpreter = Callable[[Any], object]
Answer = tuple[str, str]

# A run is taken to be endless if it lasts this many times longer than the one before, within these bounds in seconds.
PATIENCE, LEAST_TIME, MOST_TIME = 400, 0.5, 2.0
# The interpreters recurse for each statement that they run. Before 3.11, each call takes some of the C stack.
HAS_DEEP_STACK = sys.version_info >= (3, 11)
DEEPEST = 100_000 if HAS_DEEP_STACK else 5_000


@dataclass
class Step:
    """The source, or one pass, with the fields that adapter.hpp lists."""

    name: str
    interpreter: str = ""
    on_source: Answer = ("none", "")
    answer: Answer = ("crashed", "")
    listing: str = ""
    broken_promise: str = ""
    has_type_checker: bool = False

    def fields(self) -> list[str]:
        checks = [self.broken_promise, "checked" if self.has_type_checker else "", ""]  # No pass here is an analysis.
        return [self.name, self.interpreter, *self.on_source, *self.answer, self.listing, *checks]

    def look_at(self, program: Any) -> None:
        with contextlib.suppress(Exception):  # The support code's printers fail on some programs.
            self.listing = repr(program)
            self.listing = str(program)
        if "\n" not in self.listing.strip():  # Some versions print a statement's indentation, but no newline.
            self.listing = re.sub(r"(?<=\S)(?= {2,}\S)", "\n", self.listing)
        self.broken_promise = broken_promise(self.name, program, self.listing)


def misleads_x86_interpreter(listing: str) -> bool:
    """The course's keeps %al apart from %rax, and sets the flags only in `cmpq`."""
    names = re.findall(r"^\s*([a-z]+)\b(?!\w*:)", listing, re.MULTILINE)
    has_compared = False
    for name, following in zip(names, [*names[1:], ""]):
        is_set = name.startswith("set")
        if (is_set and following != "movzbq") or ((is_set or re.match("j[^m]", name)) and not has_compared):
            return True
        has_compared = name == "cmpq" or (has_compared and name.startswith(("mov", "set", "j")))
    return False


def name_of(interpreter: Interpreter) -> str:
    owner = getattr(interpreter, "__self__", None)
    return str(getattr(interpreter, "__name__", interpreter)) if owner is None else type(owner).__name__


class Inspector:
    def __init__(self, source: Path) -> None:
        self.source = source
        self.seconds_before = math.inf
        self.has_given_up = False
        self.on_source: dict[Interpreter, Answer] = {}

    def inspect(self, step: Step, interpreter: Interpreter, program: Any) -> None:
        if interpreter not in self.on_source:
            self.on_source[interpreter] = self.interpret(interpreter, ast.parse(self.source.read_bytes()))
        step.interpreter = name_of(interpreter)
        step.on_source = self.on_source[interpreter]
        if step.interpreter == "interp_x86" and misleads_x86_interpreter(step.listing):
            step.answer = "error", "unhandled use of %al or of the flags"
        else:
            step.answer = self.interpret(interpreter, program)

    def interpret(self, interpreter: Interpreter, program: Any) -> Answer:
        if self.has_given_up:
            return "slow", ""
        allowed = max(LEAST_TIME, PATIENCE * self.seconds_before)
        usual_depth, usual_input, output = sys.getrecursionlimit(), sys.stdin, io.StringIO()
        # The course's `input_int` takes a line, where the compiled program takes a word.
        sys.stdin = io.StringIO("\n".join(self.source.with_suffix(".in").read_text().split()))
        sys.setrecursionlimit(DEEPEST)
        start = time.process_time()
        try:
            with wall_clock_stopped(), time_limit(min(allowed, MOST_TIME), PROCESSOR_CLOCK):
                with contextlib.redirect_stdout(output):
                    interpreter(program)
        except (OutOfTime, RecursionError) as error:
            self.has_given_up = True
            is_endless = allowed <= MOST_TIME and (HAS_DEEP_STACK or isinstance(error, OutOfTime))
            return "endless" if is_endless else "slow", ""
        except SystemExit:
            return "trap", ""
        except Exception as error:
            return "trap" if type(error).__name__ == "TrappedError" else "error", f"{type(error).__name__}: {error}"
        finally:
            sys.setrecursionlimit(usual_depth)
            sys.stdin = usual_input
        self.seconds_before = time.process_time() - start
        return "value", output.getvalue()
