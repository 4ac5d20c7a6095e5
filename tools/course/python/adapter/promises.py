"""A pass may keep the answer and still fail at its job. This finds what it has left undone."""

import ast
import re
from typing import Any


def nodes_in(node: Any) -> list[Any]:
    """Not `ast.walk`, as the support code's own nodes do not list their fields."""
    if isinstance(node, list):
        return [inner for each in node for inner in nodes_in(each)]
    return [node, *nodes_in(list(vars(node).values()))] if isinstance(node, ast.AST) else []


def functions_used_as_variables(nodes: list[Any]) -> set[str]:
    functions = [node for node in nodes if isinstance(node, ast.FunctionDef)]
    assigned = [node for node in nodes if isinstance(node, (ast.Assign, ast.AnnAssign))]
    targets = nodes_in([node.targets if isinstance(node, ast.Assign) else node.target for node in assigned])
    # The support code's type checkers turn parameters into pairs, or into bare names.
    parameters = [each for node in nodes if isinstance(node, (ast.FunctionDef, ast.Lambda)) for each in args_of(node)]
    local = {each[0] if isinstance(each, tuple) else getattr(each, "arg", each) for each in parameters}
    local |= {node.id for node in targets if isinstance(node, ast.Name)}
    used = {node.id for node in nodes if isinstance(node, ast.Name)}
    return {each.name for each in functions} & used - local


def args_of(node: Any) -> list[Any]:
    return list(getattr(node.args, "args", node.args))


def broken_promise(name: str, program: Any, listing: str) -> str:
    """Empty if there is nothing."""
    if name in ("assign_homes", "patch_instructions") and "Variable(" in repr(program):
        return "there is still a variable"
    if name == "patch_instructions" and re.search(r"\(%\w+\), *\S*\(%\w+\)", listing):
        return "an instruction still has two operands in memory"
    if name == "shrink" and any(isinstance(node, ast.BoolOp) for node in nodes_in(program)):
        return "there is still an `and` or an `or`"
    if name == "reveal_functions" and (hidden := functions_used_as_variables(nodes_in(program))):
        return f"the function `{min(hidden)}` is still used as a plain variable"
    if name == "limit_functions":
        if any(isinstance(node, ast.Call) and len(node.args) > 6 for node in nodes_in(program)):
            return "a call still has more than six arguments"
    if name == "remove_complex_operands":
        operators = (ast.BinOp, ast.UnaryOp, ast.Compare, ast.Call)
        for node in nodes_in(program):
            parts = [part for each in vars(node).values() for part in (each if isinstance(each, list) else [each])]
            if isinstance(node, operators) and any(isinstance(part, (*operators, ast.IfExp)) for part in parts):
                return "an operand is still not an atom"
    return ""
