#!/usr/bin/env python3
"""Run Lockstep and its peers side by side, and print times, memory and ratios as Markdown."""

import argparse
import ast
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import chart
import large_program
import peers
from measure import Sample, interleaved, run_once, start_up_seconds
from ordinary_python import PythonRace
from peers import Workload

SECTIONS = ["interpreters", "compilers", "tight-loops", "features", "mixed", "python", "idiomatic", "growth", "earlier", "start-up", "compiling", "size"]
SLOW_PEERS = ["oracle", "CPython"]


class Comparison:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.lockstep: Path = options.lockstep.resolve()
        self.quick: bool = options.quick
        self.rounds: int = 1 if options.quick else options.rounds
        self.charts: Path | None = options.charts
        if self.charts:
            self.charts.mkdir(parents=True, exist_ok=True)
        self.baseline: Path | None = options.baseline
        self.folder = folder
        self.peers = [peer for peer in peers.PEERS if peers.is_installed(peer) and peer not in options.skip]
        for peer in peers.PEERS:
            if not peers.is_installed(peer):
                print(f"Skipping {peer}: {peers.PEERS[peer]} is not installed.")
        self.on_python = PythonRace(self.lockstep, self.peers, self.quick, self.rounds)

    def command(self, name: str, workload: Workload, size: int) -> list[str]:
        if name == "baseline" and self.baseline:
            return peers.command("switch", workload, size, self.baseline.resolve(), self.folder)
        return peers.command(name, workload, size, self.lockstep, self.folder)

    def race(self, workload: Workload, names: list[str]) -> dict[str, Sample]:
        print(f"running {workload.label}", file=sys.stderr)
        size = workload.quick_size if self.quick else workload.size
        commands = {name: self.command(name, workload, size) for name in names + ["Racket start-up"] * ("Racket" in names)}
        samples = interleaved(commands, {name: 1 if name in SLOW_PEERS else self.rounds for name in commands}, f"{size}\n")
        if start_up := samples.pop("Racket start-up", None):  # It would be as much as the work, and flatter us.
            samples["Racket"] = replace(samples["Racket"], seconds=max(samples["Racket"].seconds - start_up.seconds, 1e-3))
        answers = {name: ast.literal_eval(sample.output.removeprefix("=> ").strip()) for name, sample in samples.items()}
        expected = answers[names[-1]] if self.quick else workload.result
        if wrong := {name: answer for name, answer in answers.items() if answer != expected}:
            sys.exit(f"{workload.label} should give {expected}, but: {wrong}")
        return samples

    def against(self, title: str, workloads: list[Workload], ours: str, others: list[str]) -> dict[str, float]:
        """One table: our seconds, and then our time over each of the others'. Gives the means of those ratios."""
        others = [other for other in others if other in self.peers or other not in peers.PEERS]
        results = {workload.label: self.race(workload, [ours, *others]) for workload in workloads}
        rows = [[label, f"{row[ours].seconds:.2f}"] + [f"{row[ours].seconds / row[other].seconds:.2f}" for other in others] for label, row in results.items()]
        means = {other: statistics.geometric_mean(row[ours].seconds / row[other].seconds for row in results.values()) for other in others}
        memory = [statistics.geometric_mean(row[ours].megabytes / row[other].megabytes for row in results.values()) for other in others]
        rows.append(["**geometric mean**", ""] + [f"**{mean:.2f}**" for mean in means.values()])
        rows.append(["that of peak memory", ""] + [f"{mean:.2f}" for mean in memory])
        chart.print_table(title, ["workload", f"{ours}, seconds", *[f"over {other}" for other in others]], rows)
        return means

    def league(self, title: str, ours: str, others: list[str]) -> None:
        means = self.against(title, peers.WORKLOADS, ours, others)
        if self.charts:
            times = {"Lockstep": 1.0} | {peer: 1 / mean for peer, mean in means.items() if peer not in peers.ENGINES}
            caption = f"Run time relative to the {ours} engine: geometric mean of {len(peers.WORKLOADS)} workloads (shorter is faster)"
            (self.charts / f"{title.lower()}.svg").write_text(chart.draw(times, caption))

    def interpreters(self) -> None:
        self.league("Interpreters", "switch", list(peers.INTERPRETERS))

    def compilers(self) -> None:
        self.league("Compilers", "native", [*peers.COMPILERS, "switch"])

    def tight_loops(self) -> None:
        self.against("Tight loops", peers.TIGHT_LOOPS, "native", ["LuaJIT", "switch"])

    def features(self) -> None:
        self.against("Features", peers.FEATURES + peers.TLL_WORKLOADS, "switch", ["Lua 5.4", "native"])

    def mixed(self) -> None:
        self.against("Mixed typing", peers.MIXED, "switch", ["typed", "Lua 5.4", "native"])

    def earlier(self) -> None:
        if self.baseline:
            self.against("Against another build", peers.WORKLOADS + peers.TLL_WORKLOADS, "switch", ["baseline"])

    def python(self) -> None:
        self.against("Python", peers.PYTHON_WORKLOADS, "switch", ["eoc", "CPython", "native"])

    def idiomatic(self) -> None:
        self.on_python.idiomatic(self.charts)

    def growth(self) -> None:
        self.on_python.growth()

    def start_up(self) -> None:
        self.on_python.start_up(self.folder)
        if not (lua := shutil.which("lua5.4")):
            return
        commands = {name: [str(self.lockstep), "run", "--engine", peers.ENGINES[name], "-e", "(+ 10 32)"] for name in ("switch", "native")}
        commands["Lua 5.4"] = [lua, "-e", "print(10 + 32)"]
        if self.baseline:
            commands["baseline"] = [str(self.baseline.resolve()), *commands["switch"][1:]]
        seconds = start_up_seconds(commands, 5 if self.quick else 1000)
        chart.print_table("Start-up, milliseconds", ["program", *seconds], [["10 + 32", *[f"{each * 1e3:.2f}" for each in seconds.values()]]])

    def compiling(self) -> None:
        count = 50 if self.quick else 5000
        commands = {}
        for name, functions in {"small": count, "large": 10 * count}.items():
            (self.folder / f"{name}.rkt").write_text(large_program.in_eoc(functions))
            commands[name] = [str(self.lockstep), "compile", str(self.folder / f"{name}.rkt")]
        commands["load"] = [str(self.lockstep), "check", str(self.folder / "large.bc")]
        commands["link"] = [str(self.lockstep), "run", str(self.folder / "large.bc")]
        if shutil.which("luac5.4"):
            twin = self.folder / "large.lua"
            twin.write_text(large_program.in_lua(10 * count))
            commands["luac"] = ["luac5.4", "-o", str(self.folder / "large.luac"), str(twin)]
        got = interleaved(commands, dict.fromkeys(commands, 3 * self.rounds))
        if "luac" in got and run_once(["lua5.4", str(twin)]).output != got["link"].output:
            sys.exit("the large program and its Lua twin disagree")
        large = got["large"]
        notes = {
            "small": (f"compile {count} functions", ""),
            "large": (f"compile {10 * count} functions", f"{large.seconds / got['small'].seconds:.1f}× the time, {large.megabytes / got['small'].megabytes:.1f}× the memory"),
            "load": ("load and verify them", f"{large.seconds / got['load'].seconds:.1f}× faster than compiling"),
            "link": ("load, verify, link and run them", f"{large.seconds / got['link'].seconds:.1f}× faster than compiling"),
            "luac": ("`luac` on the same program in Lua", f"Lockstep takes {large.seconds / got.get('luac', large).seconds:.2f}× as long"),
        }
        rows = [[notes[name][0], f"{each.seconds * 1e3:.0f}", f"{each.megabytes:.0f}", notes[name][1]] for name, each in got.items()]
        chart.print_table("Compiling and loading", ["task", "milliseconds", "MiB", "ratio"], rows)
        # The difference is small beside the noise, so this takes many more rounds.
        switch, native = start_up_seconds({name: [*commands["link"], "--engine", name] for name in ("vm", "native")}, 10 * self.rounds).values()
        print(f"\nWith `--engine native`, that run takes {native / switch:.2f} of the time.")

    def size(self) -> None:
        if not shutil.which("luac5.4"):
            return
        rows = []
        for workload in peers.TYPED:
            ours = len(subprocess.check_output([self.lockstep, "compile", "--strip", "-o", "-", workload.source("rkt")]))
            theirs = len(subprocess.check_output(["luac5.4", "-s", "-o", "-", workload.source("lua")]))
            rows.append([workload.label, str(ours), str(theirs), f"{ours / theirs:.2f}"])
        chart.print_table("Stripped bytecode, bytes", ["workload", "Lockstep", "`luac -s`", "ratio"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of: {' '.join(SECTIONS)} (default: all)")
    parser.add_argument("--lockstep", type=Path, default=Path(__file__).resolve().parent.parent / "build" / "lockstep")
    parser.add_argument("--baseline", type=Path, help="another build of lockstep, for the section `earlier`")
    parser.add_argument("--rounds", type=int, default=3, help="runs to take the median of; the oracle and CPython get one")
    parser.add_argument("--skip", action="append", default=[], choices=list(peers.PEERS), help="leave out a peer")
    parser.add_argument("--charts", type=Path, help="a folder to draw the charts in, as SVG")
    parser.add_argument("--quick", action="store_true", help="tiny sizes: checks the answers, but the times mean nothing")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no such section: {' '.join(unknown)}")
    if not options.lockstep.exists():
        parser.error(f"{options.lockstep} is not built; run tools/setup/build")
    with tempfile.TemporaryDirectory() as folder:
        comparison = Comparison(options, Path(folder))
        for section in options.sections or SECTIONS:
            getattr(comparison, section.replace("-", "_"))()


if __name__ == "__main__":
    main()
