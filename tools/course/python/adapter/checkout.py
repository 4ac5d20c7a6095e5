"""Loads a checkout by running its script, and notes the tests that the script asks for instead of running them."""

import ast
import contextlib
import importlib
import os
import runpy
import shutil
import subprocess
import sys
import traceback
import unittest.mock
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(eq=False)
class Run:
    """The arguments of one call of `run_tests`, which `run_one_test` takes too."""

    arguments: tuple[Any, ...]
    keywords: dict[str, Any]

    def is_dynamic(self) -> bool:
        return str(self.arguments[0] if self.arguments else self.keywords.get("lang")).startswith("dyn")


@dataclass
class Tree:
    """All that the course's x86 interpreter uses of lark, unless it is given text."""

    data: str
    children: list[Any]

    def pretty(self) -> str:
        return self.data


def provide_lark() -> None:
    """It may not be installed, and the support code's own copy does not load under Python 3.15."""
    try:
        importlib.import_module("lark")
    except ImportError:
        sys.modules["lark"] = unittest.mock.MagicMock(Tree=Tree)


def replace_shell(stand_in: Callable[..., Any]) -> None:
    for module, name in [(os, "system"), (subprocess, "run"), (subprocess, "call"), (subprocess, "check_call")]:
        setattr(module, name, stand_in)


class Checkout:
    def __init__(self, folder: Path, script: str) -> None:
        self.folder = folder
        self.script = script
        self.runs: list[Run] = []
        self.utils: Any = None

    def search_path(self) -> list[Path]:
        """The script may add folders such as ../python-student-support-code, which it means from the checkout."""
        folders = [self.folder, self.folder / "interp_x86"]
        for node in ast.walk(ast.parse((self.folder / self.script).read_bytes(), self.script)):
            if isinstance(node, ast.Call) and ast.unparse(node.func) in ("sys.path.append", "sys.path.insert"):
                names = [each.value for each in node.args if isinstance(each, ast.Constant)]
                folders += [self.folder / name for name in names if isinstance(name, str)]
        beside = self.folder.parent / "python-student-support-code"
        return folders if (self.folder / "utils.py").exists() else [*folders, beside, beside / "interp_x86"]

    def load(self) -> None:
        sys.path[:1] = [os.path.normpath(folder) for folder in self.search_path()]
        with contextlib.suppress(OSError):  # Some scripts list it. A copy keeps the checkout as it was.
            shutil.copytree(self.folder / "tests", "tests", dirs_exist_ok=True)
        replace_shell(lambda *arguments, **keywords: 0)
        provide_lark()
        utils = self.utils = importlib.import_module("utils")

        def note_run(*arguments: Any, **keywords: Any) -> tuple[int, int, int]:
            self.runs.append(Run(arguments, keywords))
            return 0, 0, 0

        run_one_test = utils.run_one_test
        setattr(utils, "run_tests", note_run)
        setattr(utils, "run_one_test", lambda test, *arguments, **keywords: note_run(*arguments, **keywords))
        sys.argv = [self.script]
        try:
            runpy.run_path(str(self.folder / self.script), run_name="__main__")
        except SystemExit:
            if not self.runs:
                raise
        if not self.runs:
            raise LookupError(f"{self.script}, given no arguments, calls neither `run_tests` nor `run_one_test`")
        with contextlib.suppress(ImportError):  # The harness would import it for each program.
            importlib.import_module("eval_x86")
        setattr(utils, "run_one_test", run_one_test)
        setattr(utils, "trace", lambda *arguments, **keywords: None)

    def run_for(self, family: str) -> Run:
        """A script goes through the chapters in order, so its last run takes the most."""
        suited = [run for run in self.runs if run.is_dynamic() == family.startswith("dyn")]
        return (suited or self.runs)[-1]

    def places_in(self, error: BaseException) -> str:
        """The last few that are in the checkout's own files."""
        lines = [
            f"  at {Path(each.filename).relative_to(self.folder)}:{each.lineno}, in {each.name}\n"
            for each in traceback.extract_tb(error.__traceback__)
            if self.folder in Path(each.filename).parents
        ]
        return "".join(lines[:-4:-1])

    def describe(self, error: BaseException) -> str:
        return "".join(traceback.format_exception_only(type(error), error)) + self.places_in(error)
