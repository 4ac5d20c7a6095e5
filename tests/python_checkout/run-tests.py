import ast

import compiler
from utils import run_tests


def check_types(program):
    if "+ True" in ast.unparse(program):
        raise TypeError("bool is not int")


run_tests("var", compiler.Compiler(), "var", {"source": check_types}, {})
run_tests("dyn", compiler.Compiler(), "dyn", {"source": lambda program: None}, {})
