"""Stands in for the support code's harness: it has the same two entry points, and also ends in a shell command."""

import ast
import os
from pathlib import Path


def run_one_test(test, lang, compiler, compiler_name, type_check_dict, interp_dict):
    program = ast.parse(Path(test).read_text())
    type_check_dict["source"](program)
    assembly = compiler.prelude_and_conclusion(compiler.select_instructions(program))
    Path(test).with_suffix(".s").write_text(assembly)
    os.system(f"touch '{Path(__file__).parent}/a.out'")


def run_tests(lang, *rest):
    for test in Path("tests", lang).glob("*.py"):
        run_one_test(test, lang, *rest)
