#!/usr/bin/env python3
"""Measure how many of the lines in the functions of Python's library the programs of `fuzz --lang python` reach."""

import argparse
import ast
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

LIBRARY = Path(__file__).resolve().parents[2] / "compiler/frontend/python/library"


@dataclass
class Definition:
    """A function or a class at the top level of a file."""

    file: str
    span: range
    statements: list[range]
    reached: set[int] = field(default_factory=set)

    def missed(self) -> list[int]:
        return [lines.start for lines in self.statements if self.reached.isdisjoint(lines)]


def lines_of(node: ast.stmt) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)


def does_nothing(statement: ast.stmt) -> bool:
    if isinstance(statement, ast.Expr):
        return isinstance(statement.value, ast.Constant)
    if isinstance(statement, ast.AnnAssign):
        return statement.value is None
    return isinstance(statement, (ast.Pass, ast.Global, ast.Nonlocal, ast.Try))


def statements_in(node: ast.AST, is_in_function: bool = False) -> Iterator[range]:
    """The lines of each statement that a function may execute. One that has a body gives only those of its head."""
    if is_in_function and isinstance(node, ast.stmt) and not does_nothing(node):
        body = getattr(node, "body", None)
        yield range(node.lineno, body[0].lineno) if body else lines_of(node)
    for child in ast.iter_child_nodes(node):
        yield from statements_in(child, is_in_function or isinstance(node, ast.FunctionDef))


def compiled_name(node: ast.FunctionDef | ast.ClassDef) -> str:
    """The built-in class `Str` becomes `str`."""
    return node.name.lower() if "built_in" in map(ast.unparse, node.decorator_list) else node.name


def read_library() -> dict[str, list[Definition]]:
    definitions = defaultdict(list)
    for path in sorted(LIBRARY.rglob("*.py")):
        for node in ast.parse(path.read_bytes()).body:
            if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
                file = path.relative_to(LIBRARY).as_posix()
                definitions[compiled_name(node)].append(Definition(file, lines_of(node), list(statements_in(node))))
    return definitions


def mark(definitions: dict[str, list[Definition]], function: str, line: int) -> None:
    """A compiled function does not know its file. If two files could be meant, neither gets the credit."""
    owners = [each for each in definitions.get(function.partition(".")[0], []) if line in each.span]
    if len(owners) == 1:
        owners[0].reached.add(line)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runner", type=Path, default=Path("build/reached_lines"))
    parser.add_argument("--count", type=int, default=6000, help="programs")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--least", type=float, default=90, help="the percentage below which it fails")
    options = parser.parse_args()

    definitions = read_library()
    command = [options.runner, str(options.seed), str(options.count)]
    for row in subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines():
        function, _, line = row.rpartition(" ")
        mark(definitions, function, int(line))

    missed: dict[str, list[int]] = defaultdict(list)
    total = 0
    for definition in (each for namesakes in definitions.values() for each in namesakes):
        missed[definition.file] += definition.missed()
        total += len(definition.statements)
    for file, lines in sorted(missed.items()):
        if lines:
            print(f"{file}:", *sorted(lines))
    reached = total - sum(map(len, missed.values()))
    print(f"{options.count} programs reach {reached} of the library's {total} lines: {100 * reached / total:.1f}%")
    return 0 if 100 * reached >= options.least * total else 1


if __name__ == "__main__":
    sys.exit(main())
