"""The sections on ordinary Python, where every implementation runs the same file."""

import shutil
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

import chart
import peers
from measure import Sample, interleaved, start_up_seconds

FOLDER = Path(__file__).resolve().parent / "python"
# Each workload's input, and one that is only for checking that it works.
SIZES = {
    "word_counts": (12_000, 20),
    "text_editing": (2_500, 3),
    "calculator": (2_000, 3),
    "routes": (20_000, 30),
    "maze": (200, 12),
    "league_table": (80_000, 50),
    "life": (250, 3),
    "orders": (40_000, 30),
    "memoised": (50, 1),
    "pipeline": (1_000_000, 200),
    "vectors": (3_000, 3),
    "log_patterns": (60_000, 30),
    "documents": (10_000, 5),
    "tables": (900, 20),
    "card_game": (12_000, 5),
}
CONTAINERS = ["list", "tuple", "dict", "set", "deque", "heap", "str"]
# Ours, and the peer that it races.
PAIRS = [("switch", "CPython"), ("native", "PyPy"), ("native", "switch"), ("oracle", "CPython")]


@dataclass(frozen=True)
class PythonRace:
    lockstep: Path
    peers: list[str]
    quick: bool
    rounds: int

    def command(self, name: str, program: str) -> list[str]:
        """Neither peer looks for its site's packages, as Lockstep has none."""
        path = str(FOLDER / f"{program}.py")
        if name in peers.ENGINES:
            return [str(self.lockstep), "run", "--lang", "python", "--engine", peers.ENGINES[name], path]
        return [peers.python() if name == "CPython" else shutil.which("pypy3") or "pypy3", "-S", path]

    def race(self, program: str, names: list[str], stdin: str) -> dict[str, Sample]:
        print(f"running {program} {stdin}", file=sys.stderr)
        commands = {name: self.command(name, program) for name in names}
        samples = interleaved(commands, {name: 1 if name == "oracle" else self.rounds for name in names}, stdin + "\n")
        if len({sample.output for sample in samples.values()}) > 1:
            sys.exit(f"they disagree on {program}: {samples}")
        return samples

    def idiomatic(self, charts: Path | None) -> None:
        names = ["switch", "native", *[name for name in ("oracle", "CPython", "PyPy") if name in self.peers]]
        results = {program: self.race(program, names, str(sizes[self.quick])) for program, sizes in SIZES.items()}
        columns = {f"{ours} over {theirs}": [row[ours].seconds / row[theirs].seconds for row in results.values()] for ours, theirs in PAIRS if {ours, theirs} <= set(names)}
        if "CPython" in names:
            columns["memory over CPython"] = [row["switch"].megabytes / row["CPython"].megabytes for row in results.values()]
        rows = [[program, f"{row['switch'].seconds:.2f}", *[f"{column[at]:.2f}" for column in columns.values()]] for at, (program, row) in enumerate(results.items())]
        rows.append(["**geometric mean**", "", *[f"**{statistics.geometric_mean(column):.2f}**" for column in columns.values()]])
        chart.print_table("Idiomatic Python", ["workload", "switch, seconds", *columns], rows)
        if charts:
            labels = {"switch": "Lockstep", "native": "Lockstep, native"}
            times = {labels.get(name, name): statistics.geometric_mean(row[name].seconds / row["switch"].seconds for row in results.values()) for name in names if name != "oracle"}
            caption = f"Run time relative to the switch engine: geometric mean of {len(SIZES)} Python workloads (shorter is faster)"
            (charts / "python.svg").write_text(chart.draw(times, caption))

    def growth(self) -> None:
        """The time for no data is taken off, as starting would hide much of the growth."""
        small = 100 if self.quick else 200_000
        names = ["switch", "native"]
        rows = []
        for kind in CONTAINERS:
            empty, some, more = (self.race("growth", names, f"{kind} {size}") for size in (0, small, 10 * small))
            rows.append([kind, *[f"{(more[name].seconds - empty[name].seconds) / max(some[name].seconds - empty[name].seconds, 1e-6):.1f}" for name in names]])
        chart.print_table("Time for ten times the data", ["container", *names], rows)

    def start_up(self, folder: Path) -> None:
        compiled = str(folder / "four_lines.bc")
        start_up_seconds({"compile": [str(self.lockstep), "compile", "--lang", "python", str(FOLDER / "four_lines.py"), "-o", compiled]}, 1)
        commands = {"from source": self.command("switch", "four_lines"), "from its `.bc` file": [str(self.lockstep), "run", compiled]}
        commands |= {name: self.command(name, "four_lines") for name in ("CPython", "PyPy") if name in self.peers}
        seconds = start_up_seconds(commands, 2 if self.quick else 100)
        chart.print_table("A Python script, milliseconds", ["program", *seconds], [["four lines", *[f"{each * 1e3:.1f}" for each in seconds.values()]]])
