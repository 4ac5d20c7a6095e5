import ast

import compiler
from utils import interp_lvar, interp_x86, run_tests


def check_variables(program):
    bound = {"print", "input_int"}
    for statement in program.body:
        for node in ast.walk(statement.value):
            if isinstance(node, ast.Name) and node.id not in bound:
                raise NameError(node.id)
        bound.add(statement.targets[0].id)


interpreters = {
    "remove_complex_operands": interp_lvar,
    "select_instructions": interp_x86,
    "assign_homes": interp_x86,
    "patch_instructions": interp_x86,
}
run_tests("var", compiler.Compiler(), "var", {"remove_complex_operands": check_variables}, interpreters)
