#!/usr/bin/env python3
"""Run Lockstep and its peers side by side, and print times, memory and ratios as Markdown."""

import argparse
import ast
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import chart
import large_program
import peers
from measure import Sample, interleaved, run_once, start_up_seconds
from peers import Workload

Results = dict[Workload, dict[str, Sample]]
SECTIONS = ["workloads", "features", "mixed", "earlier", "python", "tll", "start-up", "compiling", "size"]
SLOW_PEERS = ["oracle", "CPython"]


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n### {title}\n")
    for row in [header, ["---"] + ["---:"] * (len(header) - 1), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)


class Comparison:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.lockstep: Path = options.lockstep.resolve()
        self.quick: bool = options.quick
        self.rounds: int = 1 if options.quick else options.rounds
        self.chart: Path | None = options.chart
        self.baseline: Path | None = options.baseline
        self.folder = folder
        self.peers = [peer for peer in peers.PEERS if peers.is_installed(peer) and peer not in options.skip]
        for peer in peers.PEERS:
            if not peers.is_installed(peer):
                print(f"Skipping {peer}: {peers.PEERS[peer]} is not installed.")

    def command(self, name: str, workload: Workload, size: int) -> list[str]:
        if name == "baseline" and self.baseline:
            return peers.command("Lockstep", workload, size, self.baseline.resolve(), self.folder)
        return peers.command(name, workload, size, self.lockstep, self.folder)

    def race(self, workload: Workload, others: list[str]) -> dict[str, Sample]:
        print(f"running {workload.label}", file=sys.stderr)
        size = workload.quick_size if self.quick else workload.size
        names = ["Lockstep", *others]
        commands = {name: self.command(name, workload, size) for name in names}
        samples = interleaved(commands, {name: 1 if name in SLOW_PEERS else self.rounds for name in names}, f"{size}\n")
        answers = {name: ast.literal_eval(sample.output.removeprefix("=> ").strip()) for name, sample in samples.items()}
        expected = answers[names[-1]] if self.quick else workload.result
        if wrong := {name: answer for name, answer in answers.items() if answer != expected}:
            sys.exit(f"{workload.label} should give {expected}, but: {wrong}")
        return samples

    def workloads(self) -> None:
        results: Results = {workload: self.race(workload, self.peers) for workload in peers.WORKLOADS}
        names = ["Lockstep", *self.peers]
        table("Seconds", ["workload", *names], [[w.label] + [f"{row[n].seconds:.2f}" for n in names] for w, row in results.items()])
        ratios = {peer: [row["Lockstep"].seconds / row[peer].seconds for row in results.values()] for peer in self.peers}
        means = {peer: statistics.geometric_mean(column) for peer, column in ratios.items()}
        rows = [[w.label] + [f"{ratios[peer][i]:.2f}" for peer in self.peers] for i, w in enumerate(results)]
        rows.append(["**geometric mean**"] + [f"**{means[peer]:.2f}**" for peer in self.peers])
        table("Lockstep's time over theirs", ["workload", *self.peers], rows)
        if "oracle" in self.peers and "CPython" in self.peers:
            table("The oracle's time over CPython's", ["workload", "ratio"], [[w.label, f"{row['oracle'].seconds / row['CPython'].seconds:.2f}"] for w, row in results.items()])
        table("Peak memory, MiB", ["workload", *names], [[w.label] + [f"{row[n].megabytes:.0f}" for n in names] for w, row in results.items()])
        if self.chart:
            times = {"Lockstep": 1.0} | {peer: 1 / means[peer] for peer in self.peers if peer in peers.RIVALS}
            self.chart.write_text(chart.draw(times, f"Run time relative to Lockstep: geometric mean of {len(results)} workloads (shorter is faster)"))

    def against(self, title: str, workloads: list[Workload], others: list[str]) -> None:
        """One table: the seconds of each, and then Lockstep's time over the others'."""
        if any(other in peers.PEERS and other not in self.peers for other in others):
            return
        results = {workload.label: self.race(workload, others) for workload in workloads}
        ratios = {label: [row["Lockstep"].seconds / row[other].seconds for other in others] for label, row in results.items()}
        rows = [[label] + [f"{each.seconds:.2f}" for each in row.values()] + [f"{each:.2f}" for each in ratios[label]] for label, row in results.items()]
        rows.append(["**geometric mean**", ""] + [""] * len(others) + [f"**{statistics.geometric_mean(column):.2f}**" for column in zip(*ratios.values())])
        table(f"{title}, seconds", ["workload", "Lockstep", *others, *[f"over {other}" for other in others]], rows)

    def features(self) -> None:
        self.against("Features", peers.FEATURES, ["Lua 5.4"])

    def mixed(self) -> None:
        self.against("Mixed typing", peers.MIXED, ["typed", "Lua 5.4"])

    def earlier(self) -> None:
        if self.baseline:
            self.against("Against another build", peers.WORKLOADS + peers.TLL_WORKLOADS, ["baseline"])

    def python(self) -> None:
        self.against("Python", peers.PYTHON_WORKLOADS, ["eoc", "CPython"])

    def tll(self) -> None:
        self.against("TLL", peers.TLL_WORKLOADS, ["Lua 5.4", "CPython"])

    def start_up(self) -> None:
        if not (lua := shutil.which("lua5.4")):
            return
        commands = {"Lockstep": [str(self.lockstep), "run", "-e", "(+ 10 32)"], "Lua": [lua, "-e", "print(10 + 32)"]}
        ours, theirs = start_up_seconds(commands, 5 if self.quick else 1000).values()
        table("Start-up, milliseconds", ["program", "Lockstep", "Lua 5.4", "ratio"], [["10 + 32", f"{ours * 1e3:.2f}", f"{theirs * 1e3:.2f}", f"{ours / theirs:.2f}"]])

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
            "link": ("load, verify and link them", f"{large.seconds / got['link'].seconds:.1f}× faster than compiling"),
            "luac": ("`luac` on the Lua twin", f"ours takes {large.seconds / got.get('luac', large).seconds:.2f}× that"),
        }
        rows = [[notes[name][0], f"{each.seconds * 1e3:.0f}", f"{each.megabytes:.0f}", notes[name][1]] for name, each in got.items()]
        table("Compiling and loading", ["task", "milliseconds", "MiB", "ratio"], rows)

    def size(self) -> None:
        if not shutil.which("luac5.4"):
            return
        rows = []
        for workload in peers.TYPED:
            ours = len(subprocess.check_output([self.lockstep, "compile", "--strip", "-o", "-", workload.source("rkt")]))
            theirs = len(subprocess.check_output(["luac5.4", "-s", "-o", "-", workload.source("lua")]))
            rows.append([workload.label, str(ours), str(theirs), f"{ours / theirs:.2f}"])
        table("Stripped bytecode, bytes", ["workload", "Lockstep", "`luac -s`", "ratio"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of: {' '.join(SECTIONS)} (default: all)")
    parser.add_argument("--lockstep", type=Path, default=Path(__file__).resolve().parent.parent / "build" / "lockstep")
    parser.add_argument("--baseline", type=Path, help="another build of lockstep, for the section `earlier`")
    parser.add_argument("--rounds", type=int, default=3, help="runs to take the median of; the oracle and CPython get one")
    parser.add_argument("--skip", action="append", default=[], choices=list(peers.PEERS), help="leave out a peer")
    parser.add_argument("--chart", type=Path, help="draw the chart here, as SVG")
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
