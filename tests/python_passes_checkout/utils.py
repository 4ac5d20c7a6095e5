"""Stands in for the support code's harness, and for its interpreters of lvar and of x86."""

import ast
import os
from pathlib import Path

PASSES = "remove_complex_operands select_instructions assign_homes patch_instructions prelude_and_conclusion".split()


class X86Program(list):
    """Each instruction is a tuple. An operand is an integer, or else names a place."""

    def __str__(self):
        def text(name, *operands):
            return f"{name} " + ", ".join(f"${each}" if isinstance(each, int) else each for each in operands)

        return "".join(text(*each) + "\n" for each in self)


def interp_lvar(program):
    exec(ast.unparse(ast.fix_missing_locations(program)), {"input_int": lambda: int(input())})


def interp_x86(program):
    places: dict[str, int] = {}
    for name, source, *target in program:
        if source == "read_int":
            places["%rax"] = int(input())
        elif source == "print_int":
            print(places["%rdi"], end="")
        else:
            value = source if isinstance(source, int) else places[source]
            places[target[0]] = value if name == "movq" else places[target[0]] + (value if name == "addq" else -value)


def test_pass(name, interpreters, root, program, compiler_name):
    raise AssertionError("the harness's own check was run")


def run_one_test(test, lang, compiler, compiler_name, checkers, interpreters):
    program = ast.parse(Path(test).read_text())
    for name in PASSES:
        if hasattr(compiler, name):
            program = getattr(compiler, name)(program)
            if name in checkers:
                checkers[name](program)
            test_pass(name, interpreters, test, program, compiler_name)
    if hasattr(compiler, PASSES[-1]):
        Path(test).with_suffix(".s").write_text(str(program))
        os.system("gcc")


def run_tests(*arguments):
    raise AssertionError("the tests were run")
