"""Runs of `flotilla solve`, and the tables that are made of them."""

import json
import lzma
import statistics
import subprocess
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROBLEMS = Path(__file__).resolve().parents[2] / "corpora/problems"
NO_LAYOUT = 3


@dataclass
class Run:
    proved: bool
    cost: int | None
    expands: int
    seconds: float
    peak_bytes: int

    def time(self) -> str:
        digits = f"{self.seconds * 1000:,.{1 if self.seconds < 0.1 else 0}f}"
        return digits if self.proved else f"> {digits}"

    def work(self) -> str:
        return f"{'' if self.proved else '> '}{self.expands / 1e6:,.1f}"

    def megabytes(self) -> str:
        return f"{self.peak_bytes / 1e6:.0f}"


def solve(program: object, problem: object, *options: object, threads: int = 1) -> Run:
    command = [program, "solve", problem, "--json", "--threads", threads, *options]
    done = subprocess.run(list(map(str, command)), check=False, capture_output=True, text=True)
    if done.returncode not in (0, NO_LAYOUT):
        raise SystemExit(done.stderr)
    layout = json.loads(done.stdout)
    stats = layout["stats"]
    return Run(layout["status"] == "optimal", layout.get("cost"), stats["expands"],
               stats["seconds"], stats["peak_bytes"])


def median_run(runs: Sequence[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def fastest_run(runs: Sequence[Run]) -> Run:
    """The one that a shared host disturbed least."""
    return min(runs, key=lambda run: run.seconds)


def in_turn(name: str, rivals: Sequence[Callable[[], Run]], rounds: int,
            patience: float) -> list[Run]:
    """Each rival's median run."""
    return [median_run(own) for own in runs_in_turn(name, rivals, rounds, patience)]


def runs_in_turn(name: str, rivals: Sequence[Callable[[], Run]], rounds: int,
                 patience: float) -> list[list[Run]]:
    """They take turns, so that a slow minute of the machine falls on all. One that takes over
    `patience` seconds is run once."""
    runs: list[list[Run]] = [[] for _ in rivals]
    for _ in range(rounds):
        for rival, own in zip(rivals, runs):
            if not own or own[0].seconds < patience:
                own.append(rival())
    costs = {run.cost for own in runs for run in own if run.proved}
    if len(costs) > 1:
        raise SystemExit(f"{name}: runs prove different costs: {costs}")
    return runs


def real_problems() -> Iterator[Any]:
    for file in sorted((PROBLEMS / "real").glob("*.xz")):
        yield from map(json.loads, lzma.decompress(file.read_bytes()).splitlines())


def set_up_of(name: str) -> str:
    if name.endswith("-a4"):
        return "A4"
    return "window" if name.endswith("-window") else "the paper's"


def speed_up(pairs: Iterable[tuple[Run, Run]]) -> str:
    """The first's time over the second's, as a geometric mean. A stopped run counts as far as it
    got, and a pair is left out if both were stopped."""
    known = [(slow, fast) for slow, fast in pairs if slow.proved or fast.proved]
    if not known:
        return ""
    mean = statistics.geometric_mean(slow.seconds / fast.seconds for slow, fast in known)
    too_low, too_high = (not all(run.proved for run in side) for side in zip(*known))
    sign = "about " if too_low and too_high else "> " if too_low else "< " if too_high else ""
    return f"{sign}{mean:.1f}×"


def print_table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for cells in [head, ["---"] + ["---:"] * (len(head) - 1), *rows]:
        print("| " + " | ".join(map(str, cells)) + " |")
    print(flush=True)
