"""Timing commands side by side."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

GNU_TIME = Path("/usr/bin/time")


@dataclass(frozen=True)
class Sample:
    seconds: float
    megabytes: float  # Peak resident memory.
    output: str


def run_once(command: list[str], stdin: str = "", weigh: bool = True) -> Sample:
    """A child's peak memory starts at its parent's, so a small go-between, GNU time, does the weighing."""
    with tempfile.NamedTemporaryFile("r") as report:
        weighed = weigh and GNU_TIME.exists()
        prefix = [str(GNU_TIME), "-f", "%M", "-o", report.name] if weighed else []
        start = time.perf_counter()
        done = subprocess.run(prefix + command, input=stdin, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
        return Sample(seconds, int(report.read()) / 1024 if weighed else float("nan"), done.stdout)


def median_of(samples: list[Sample]) -> Sample:
    return Sample(
        statistics.median(each.seconds for each in samples),
        statistics.median(each.megabytes for each in samples),
        samples[0].output,
    )


def interleaved(commands: dict[str, list[str]], rounds: dict[str, int], stdin: str = "") -> dict[str, Sample]:
    """The commands take turns, so that a change in the machine's load falls on all alike."""
    samples: dict[str, list[Sample]] = {name: [] for name in commands}
    for turn in range(max(rounds[name] for name in commands)):
        for name, command in commands.items():
            if turn < rounds[name]:
                samples[name].append(run_once(command, stdin))
    return {name: median_of(taken) for name, taken in samples.items()}


def start_up_seconds(commands: dict[str, list[str]], rounds: int) -> dict[str, float]:
    """Spawns directly, as `subprocess` would add more than there is to measure."""
    samples: dict[str, list[float]] = {name: [] for name in commands}
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    environment = dict(os.environ)
    for _ in range(rounds):
        for name, command in commands.items():
            start = time.perf_counter()
            _, status = os.waitpid(os.posix_spawn(command[0], command, environment, file_actions=quiet), 0)
            samples[name].append(time.perf_counter() - start)
            if status != 0:
                sys.exit(f"{' '.join(command)} failed")
    return {name: statistics.median(taken) for name, taken in samples.items()}
