"""Runs the benchmarks in a build folder, and prints the tables of docs/performance.md."""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import real_documents
from runs import print_table

Figures = dict[str, dict[str, float]]

MEASURES = ("real_time", "items_per_second", "expands", "peak_bytes", "over_optimum")


def run(program: Path, pattern: str, repetitions: int) -> Figures:
    """The median of each measure of each benchmark. Repetitions are shuffled together, so that a
    slow minute of the machine falls on both sides of a ratio."""
    output = subprocess.run(
        [str(program), f"--benchmark_filter={pattern}", f"--benchmark_repetitions={repetitions}",
         "--benchmark_enable_random_interleaving", "--benchmark_min_time=0.3",
         "--benchmark_format=json"],
        check=True, stdout=subprocess.PIPE, text=True).stdout
    runs = defaultdict(list)
    for row in json.loads(output)["benchmarks"]:
        if row.get("error_occurred"):
            raise SystemExit(f"{row['name']}: {row['error_message']}")
        if row["run_type"] == "iteration":
            runs[row["name"].removesuffix("/real_time")].append(row)
    in_order = sorted(runs.items(), key=lambda item: int(item[1][0]["family_index"]))
    return {name: {measure: statistics.median(row[measure] for row in rows)
                   for measure in MEASURES if measure in rows[0]}
            for name, rows in in_order}


def milliseconds(figure: dict[str, float]) -> str:
    return f"{figure['real_time']:,.{1 if figure['real_time'] < 100 else 0}f}"


def speed_up(slow: dict[str, float], fast: dict[str, float]) -> str:
    return f"{slow['real_time'] / fast['real_time']:.1f}×"


def megabytes(figure: dict[str, float]) -> str:
    return f"{figure['peak_bytes'] / 1e6:.0f}"


def print_solves(figures: Figures) -> None:
    def by_problem(*runs: str) -> list[tuple[str, list[dict[str, float]]]]:
        problems = [name.split("/")[1] for name in figures if name.endswith("/" + runs[0])]
        return [(name, [figures[f"solve/{name}/{run}"] for run in runs]) for name in problems]

    print_table(
        ["Problem", "`plain-sweep`, ms", "`sweep`, ms", "On two threads, ms",
         "Two threads against one", "Two threads against plain", "Peak MB"],
        [[name, *map(milliseconds, (plain, one, two)),
          f"{one['real_time'] / two['real_time']:.2f}×", speed_up(plain, two), megabytes(two)]
         for name, (plain, one, two) in by_problem("plain-sweep/1", "sweep/1", "sweep/2")])
    print_table(
        ["Problem", "`plain-astar-r`, ms", "`astar-r`, ms", "Speed-up", "Plain bytes an expansion",
         "Our bytes an expansion", "Our peak MB"],
        [[name, *map(milliseconds, pair), speed_up(*pair),
          *(f"{side['peak_bytes'] / side['expands']:.0f}" for side in pair), megabytes(pair[1])]
         for name, pair in by_problem("plain-astar-r/1", "astar-r/1")])
    print_table(
        ["Problem", "`plain-beam-512`, ms", "`beam-512`, ms", "Speed-up", "Plain over the optimum",
         "Ours over the optimum"],
        [[name, *map(milliseconds, pair), speed_up(*pair),
          *(f"{side['over_optimum']:.1%}" for side in pair)]
         for name, pair in by_problem("plain-beam-512/1", "beam-512/1")])
    one, ten = figures["solve/book/beam-512/1"], figures["solve/ten-books/beam-512/1"]
    print(f"On ten times the book, `beam-512` takes {speed_up(ten, one)} the time and "
          f"{ten['peak_bytes'] / one['peak_bytes']:.1f}× the memory.\n")


def print_parts(build: Path, repetitions: int) -> None:
    pattern = "^(model|memory)/|yarnivorous/(plain-astar-r|astar-r|sweep)/1"
    jemalloc = run(build / "flotilla_micro", pattern, repetitions)
    glibc = run(build / "flotilla_micro_glibc", pattern, repetitions)

    def duration(figure: dict[str, float]) -> str:
        if "items_per_second" in figure:
            return f"{1e9 / figure['items_per_second']:.1f} ns"
        return f"{milliseconds(figure)} ms"

    print_table(["Benchmark", "With jemalloc", "With glibc's malloc"],
                [[f"`{name}`", duration(jemalloc[name]), duration(glibc[name])]
                 for name in jemalloc])


def print_jobs(build: Path, repetitions: int) -> None:
    """Every run ends by itself: runs that wait out a time limit would overlap at no cost."""
    def seconds(jobs: int) -> float:
        with tempfile.TemporaryDirectory() as folder:
            start = time.monotonic()
            subprocess.run(
                [str(build / "flotilla"), "compare", "--jobs", str(jobs), "-o", folder,
                 "-a", "sweep", "-a", "beam-512", "-a", "astar-r", "-a", "dp-oracle",
                 "--work-limit", "4000000"], check=True, stdout=subprocess.DEVNULL)
            return time.monotonic() - start

    ratio = statistics.median(seconds(1) / seconds(2) for _ in range(repetitions))
    print(f"`compare` is {ratio:.2f}× as fast with two jobs as with one.\n")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/measure/speed", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--repetitions", type=int, default=3)
    parser.add_argument("--only", choices=[*real_documents.PARTS, "solves", "parts", "jobs"])
    options = parser.parse_args()
    for name, print_part in real_documents.PARTS.items():
        if options.only in (None, name):
            print_part(options.build / "flotilla", options.repetitions)
    if options.only in (None, "solves"):
        print_solves(run(options.build / "flotilla_micro", "^solve/", options.repetitions))
    if options.only in (None, "parts"):
        print_parts(options.build, options.repetitions)
    if options.only in (None, "jobs"):
        print_jobs(options.build, options.repetitions)


if __name__ == "__main__":
    main()
