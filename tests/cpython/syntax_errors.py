#!/usr/bin/env python3
"""Hold syntax_errors.json to CPython: each program is refused, and by 3.11 at the line and column in the table."""

import json
import sys
import warnings
from pathlib import Path

TABLE = Path(__file__).with_suffix(".json")

# CPython 3.11 reports these after the string, or counts the column from the start of a field.
OWN_COLUMNS = "inside strings"


def position_of_fault(source: str) -> tuple[int, int] | None:
    try:
        compile(source, "<table>", "exec", dont_inherit=True)
    except SyntaxError as error:
        return error.lineno or 0, max(error.offset or 1, 1)  # Columns start at 1, but a dedent may be given 0.
    return None


def main() -> int:
    warnings.simplefilter("ignore")
    groups: dict[str, list[tuple[str, int, int, str]]] = json.loads(TABLE.read_text(encoding="utf-8"))
    checks_positions = sys.version_info[:2] == (3, 11)
    failures = 0
    for title, rows in groups.items():
        for source, line, column, _ in rows:
            found = position_of_fault(source)
            if found is None:
                print(f"{source!r}: CPython accepts it")
                failures += 1
            elif checks_positions and (found[0] != line or (found[1] != column and title != OWN_COLUMNS)):
                print(f"{source!r}: the table has {line}:{column}, but CPython says {found[0]}:{found[1]}")
                failures += 1
    print(f"{failures} of {sum(map(len, groups.values()))} programs disagree with CPython")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
