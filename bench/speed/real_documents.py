"""The figures of docs/performance.md that come from whole runs on the real corpus."""

import json
import statistics
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from runs import (Run, fastest_run, in_turn, median_run, print_table, real_problems, runs_in_turn,
                  set_up_of, solve, speed_up)

RIVALS = ("astar-r", "plain-sweep", "plain-astar-r")
RIVAL_SECONDS, SWEEP_SECONDS = 3, 10
HARD_EXPANDS = 1_000_000
GENERATED_WORDS = 62_310
BOOKS = ("architecture-a4", "architecture-window", "architecture", "povray-tutorial-a4")

Runs = dict[str, Run]


def measure(program: Path, name: str, repetitions: int) -> Runs:
    limits = {"sweep": SWEEP_SECONDS} | dict.fromkeys(RIVALS, RIVAL_SECONDS)
    rivals = [partial(solve, program, f"builtin:{name}", "-a", algorithm, "--time-limit", limit)
              for algorithm, limit in limits.items()]
    return dict(zip(limits, in_turn(name, rivals, repetitions, patience=0.25)))


def summary(title: str, problems: dict[str, Runs]) -> list[object]:
    ours = sorted((runs["sweep"] for runs in problems.values()), key=lambda run: run.seconds)
    row: list[object] = [title, len(ours), sum(run.proved for run in ours),
                         f"{statistics.median(run.seconds for run in ours) * 1000:.1f}",
                         ours[-1].time()]
    for rival in RIVALS:
        pairs = [(runs[rival], runs["sweep"]) for runs in problems.values()]
        row.append(f"{speed_up(pairs)} ({sum(run.proved for run, _ in pairs)})")
    return row


def print_rivals(program: Path, repetitions: int) -> None:
    results = {problem["name"]: measure(program, problem["name"], repetitions)
               for problem in real_problems()}
    groups = {set_up: {name: runs for name, runs in results.items() if set_up_of(name) == set_up}
              for set_up in ("A4", "window", "the paper's")}
    print_table(["Set-up", "Problems", "`sweep` proves", "Median, ms", "Worst",
                 *(f"Against `{rival}`" for rival in RIVALS)],
                [summary(*group) for group in [*groups.items(), ("all", results)]])
    hard = [(name, runs) for name, runs in results.items() if runs["sweep"].expands > HARD_EXPANDS]
    print_table(["Problem", "M expansions", "MB", "`sweep`, ms", *(f"`{each}`" for each in RIVALS)],
                [[name, runs["sweep"].work(), runs["sweep"].megabytes(),
                  *(run.time() if run.proved or algorithm == "sweep" else "–"
                    for algorithm, run in runs.items())]
                 for name, runs in sorted(hard, key=lambda item: -item[1]["sweep"].seconds)])
    both = [(runs["plain-astar-r"], runs["astar-r"]) for name, runs in results.items()
            if runs["plain-astar-r"].proved and set_up_of(name) == "the paper's"]
    print(f"In the paper's set-up, `astar-r` is {speed_up(both)} as fast as `plain-astar-r` on the "
          f"{len(both)} real problems that both prove.\n")


def solve_twice_at_once(program: Path, problem: str) -> Run:
    """The slower of two separate runs. No sharing of work can beat that on the same cores."""
    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(solve, [program] * 2, [problem] * 2), key=lambda run: run.seconds)


def print_threads(program: Path, repetitions: int) -> None:
    rows = []
    for name in BOOKS:
        problem = f"builtin:{name}"
        rivals = [*(partial(solve, program, problem, threads=count) for count in (1, 2)),
                  partial(solve_twice_at_once, program, problem)]
        runs = runs_in_turn(name, rivals, 5 * repetitions, patience=SWEEP_SECONDS)
        row = [name, *(median_run(own).time() for own in runs[:2])]
        for pick in median_run, fastest_run:
            one, two, apart = map(pick, runs)
            row += [f"{one.seconds / two.seconds:.2f}×", f"{2 * one.seconds / apart.seconds:.2f}×"]
        rows.append(row)
    print_table(["Problem", "One thread, ms", "Two", "Speed-up", "Two processes",
                 "Speed-up of the fastest", "Two processes"], rows)


def repeated(problem: Any, times: int) -> Any:
    words = sum(len(paragraph["widths"]) for paragraph in problem["paragraphs"])

    def copies(items: list[Any]) -> list[Any]:
        return [item | {key: item[key] + copy * words for key in ("ref", "earliest", "latest")
                        if key in item} for copy in range(times) for item in items]

    return problem | {"paragraphs": problem["paragraphs"] * times} | {
        key: copies(problem[key]) for key in ("floats", "notes") if key in problem}


def length_row(title: str, program: Path, shorts: list[Path], long: Path,
               repetitions: int) -> list[object]:
    """The short runs together last as long as the long one, and so meet as much of the noise."""
    def mean_of_shorts() -> Run:
        runs = [solve(program, file) for file in shorts]
        return Run(all(run.proved for run in runs), None,
                   sum(run.expands for run in runs) // len(runs),
                   statistics.mean(run.seconds for run in runs),
                   sum(run.peak_bytes for run in runs) // len(runs))

    runs = list(zip(*((mean_of_shorts(), solve(program, long)) for _ in range(repetitions))))
    one, ten = map(median_run, runs)
    fastest_one, fastest_ten = map(fastest_run, runs)
    return [title, one.time(), ten.time(), f"{ten.seconds / one.seconds:.1f}×",
            f"{fastest_ten.seconds / fastest_one.seconds:.1f}×",
            f"{ten.expands / one.expands:.1f}×", one.megabytes(), ten.megabytes()]


def print_length(program: Path, repetitions: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        long, *shorts = (Path(folder, f"{number}.json") for number in range(11))
        book = next(problem for problem in real_problems() if problem["name"] == BOOKS[0])
        shorts[0].write_text(json.dumps(book))
        long.write_text(json.dumps(repeated(book, 10)))
        rows = [length_row(BOOKS[0], program, shorts[:1] * 10, long, repetitions)]

        def generate(file: Path, *options: object) -> None:
            subprocess.run([program, "generate", "-o", file, *map(str, options)], check=True)

        generate(long, "--words", 10 * GENERATED_WORDS)
        # A column is otherwise as tall as the tallest float, which grows with the text.
        height = json.loads(long.read_text())["column"]["height"]
        for seed, file in enumerate(shorts, 1):
            generate(file, "--words", GENERATED_WORDS, "--seed", seed, "--column-height", height)
        rows.append(length_row(f"{GENERATED_WORDS:,} generated words", program, shorts, long,
                               repetitions))
    print_table(["Problem", "ms", "Ten times it", "Ratio", "Of the fastest", "Of expansions",
                 "MB", "Ten times it"], rows)


def print_anytime(program: Path, _repetitions: int) -> None:
    gaps = []
    for problem in real_problems():
        name = f"builtin:{problem['name']}"
        whole = solve(program, name, "--time-limit", SWEEP_SECONDS, threads=0)
        tenth = solve(program, name, "--work-limit", max(1, whole.expands // 10))
        if whole.proved and whole.cost is not None:
            gap = float("inf") if tenth.cost is None else tenth.cost / max(1, whole.cost) - 1
            gaps.append((whole.expands, gap))
    rows = []
    for title, least in ("all", 0), ("over 1 M expansions", HARD_EXPANDS):
        chosen = [gap for expands, gap in gaps if expands > least]
        rows.append([title, len(chosen),
                     *(sum(gap <= most for gap in chosen) for most in (0.01, 0.05, 0.2))])
    print_table(["Stopped at a tenth", "Problems", "Within 1%", "Within 5%", "Within 20%"], rows)


PARTS = {"corpus": print_rivals, "threads": print_threads, "length": print_length,
         "anytime": print_anytime}
