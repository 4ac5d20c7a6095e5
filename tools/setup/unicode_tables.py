#!/usr/bin/env python3
"""Writes common/engine/routines/unicode_tables.inc from the Unicode Character Database (Debian's unicode-data)."""

import argparse
import sys
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

OUTPUT = Path(__file__).resolve().parents[2] / "common/engine/routines/unicode_tables.inc"
CODE_POINTS = 0x110000

# CPython 3.11 has Unicode 14.0. Leaving out newer characters is not quite enough to get there, as a version may also
# change old ones. So the database must be the version whose changes are undone here.
WANTED_VERSION = (14, 0)
DATABASE_VERSION = "15.0.0"
LOWERCASE_ONLY_SINCE_15 = {0x10FC, 0xA7F2, 0xA7F3, 0xA7F4, 0xAB69}

Mapping = dict[int, list[int]]


def numbers(field: str) -> list[int]:
    return [int(word, 16) for word in field.split()]


class Database:
    """The files of the database, as if they had only the characters of the wanted version."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.known = {
            code
            for code, fields in self.all_rows("DerivedAge.txt")
            if tuple(map(int, fields[0].split("."))) <= WANTED_VERSION
        }

    def all_rows(self, file: str) -> Iterator[tuple[int, list[str]]]:
        for line in (self.folder / file).read_text(encoding="utf-8").splitlines():
            codes, *fields = (field.strip() for field in line.partition("#")[0].split(";"))
            if codes:
                ends = numbers(codes.replace("..", " "))
                for code in range(ends[0], ends[-1] + 1):
                    yield code, fields

    def rows(self, file: str) -> Iterator[tuple[int, list[str]]]:
        return (row for row in self.all_rows(file) if row[0] in self.known)

    def sets(self, file: str) -> dict[str, set[int]]:
        """The characters that have each value in the file's second column."""
        found: dict[str, set[int]] = {}
        for code, fields in self.rows(file):
            found.setdefault(fields[0], set()).add(code)
        return found


def properties(database: Database) -> dict[str, set[int]]:
    """What the documentation of `str` asks of a character, by the names in unicode.hpp."""
    category = database.sets("extracted/DerivedGeneralCategory.txt")
    direction = database.sets("extracted/DerivedBidiClass.txt")
    numeric = database.sets("extracted/DerivedNumericType.txt")
    core = database.sets("DerivedCoreProperties.txt")

    def in_categories(initials: str) -> set[int]:
        return {code for name, codes in category.items() if name[0] in initials for code in codes}

    return {
        "letter": in_categories("L"),
        "decimal": numeric["Decimal"],
        "digit": numeric["Decimal"] | numeric["Digit"],
        "numeric": numeric["Decimal"] | numeric["Digit"] | numeric["Numeric"],
        "space": category["Zs"] | direction["WS"] | direction["B"] | direction["S"],
        "printable": in_categories("LMNPS") | {ord(" ")},
        "lowercase": core["Lowercase"] - LOWERCASE_ONLY_SINCE_15,
        "uppercase": core["Uppercase"],
        "titlecase": category["Lt"],
        "case_ignorable": core["Case_Ignorable"],
        "starts_name": core["XID_Start"] | {ord("_")},
        "continues_name": core["XID_Continue"],
    }


def case_mappings(database: Database) -> dict[str, Mapping]:
    """Title case is given where it differs from upper case, and folding where it differs from lower case."""
    upper: Mapping = {}
    lower: Mapping = {}
    title: Mapping = {}
    for code, fields in database.rows("UnicodeData.txt"):
        for mapping, field in (upper, fields[11]), (lower, fields[12]), (title, fields[13] or fields[11]):
            if field:
                mapping[code] = numbers(field)
    for code, fields in database.rows("SpecialCasing.txt"):
        if not fields[3]:  # The others depend on the language or on the characters around.
            lower[code], title[code], upper[code] = map(numbers, fields[:3])
    folded = {code: numbers(fields[1]) for code, fields in database.rows("CaseFolding.txt") if fields[0] in "CF"}

    def differences(mapping: Mapping, usual: Mapping) -> Mapping:
        codes = sorted(mapping.keys() | usual.keys())
        return {code: mapping.get(code, [code]) for code in codes if mapping.get(code, [code]) != usual.get(code, [code])}

    return {
        "lower": differences(lower, {}),
        "upper": differences(upper, {}),
        "title": differences(title, upper),
        "folded": differences(folded, lower),
    }


def array(element: str, name: str, items: Iterable[str]) -> str:
    lines = textwrap.fill(" ".join(item + "," for item in items), 120, break_on_hyphens=False)
    return f"constexpr {element} {name}[] = {{\n{lines}\n}};\n"


def property_tables(having: dict[str, set[int]]) -> list[str]:
    combinations: dict[tuple[str, ...], int] = {}
    runs = []
    previous = None
    for code in range(CODE_POINTS):
        names = tuple(name for name, codes in having.items() if code in codes)
        if names != previous:
            runs.append(code << 8 | combinations.setdefault(names, len(combinations)))
        previous = names
    return [
        array("Properties", "combinations", ("|".join(names) or "0" for names in combinations)),
        array("std::uint32_t", "property_runs", map(hex, runs)),
    ]


def case_tables(name: str, mapping: Mapping) -> list[str]:
    shifts: list[tuple[int, int, int, int]] = []
    expansions = []
    for code, result in mapping.items():
        if len(result) > 1:
            expansions.append(f"{{{code:#x},{{{','.join(map(hex, result))}}}}}")
            continue
        if shifts:
            first, last, step, distance = shifts[-1]
            if distance == result[0] - code and code - last in ((1, 2) if first == last else (step,)):
                shifts[-1] = first, code, code - last, distance
                continue
        shifts.append((code, code, 1, result[0] - code))
    return [
        array("Shift", f"{name}_shifts", ("{%#x,%#x,%d,%d}" % shift for shift in shifts)),
        array("Expansion", f"{name}_expansions", expansions),
    ]


def generate(database: Database) -> str:
    zeros = (code for code, fields in database.rows("UnicodeData.txt") if fields[5] == "0")
    parts = [
        "// Generated by tools/setup/unicode_tables.py. Do not edit. unicode.cpp explains the tables.\n"
        f"// Derived from the Unicode Character Database {DATABASE_VERSION}, cut down to version "
        f"{WANTED_VERSION[0]}.{WANTED_VERSION[1]}.\n"
        "// Copyright (c) 2022 Unicode, Inc. For terms of use, see https://www.unicode.org/terms_of_use.html\n",
        *property_tables(properties(database)),
        array("char32_t", "decimal_zeros", map(hex, zeros)),
    ]
    for name, mapping in case_mappings(database).items():
        parts += case_tables(name, mapping)
    return "\n".join(parts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if the file is out of date")
    parser.add_argument("--database", type=Path, default=Path("/usr/share/unicode"), help="the database's folder")
    options = parser.parse_args()

    ages = options.database / "DerivedAge.txt"
    if not ages.exists() or f"DerivedAge-{DATABASE_VERSION}.txt" not in ages.read_text(encoding="utf-8"):
        sys.exit(f"{options.database} must hold Unicode {DATABASE_VERSION}, as Debian 12's package unicode-data does")
    text = generate(Database(options.database))
    if not options.check:
        OUTPUT.write_text(text, encoding="utf-8")
    elif OUTPUT.read_text(encoding="utf-8") != text:
        sys.exit(f"{OUTPUT} is out of date: run {sys.argv[0]}")


if __name__ == "__main__":
    main()
