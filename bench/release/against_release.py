"""Times `sweep` in two builds, in turn, and prints the tables of docs/performance.md."""

import argparse
import json
import lzma
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROBLEMS = Path(__file__).resolve().parents[2] / "corpora/problems"
HARD_EXPANDS = 10_000_000
LENGTH_SECONDS = 420
BOOKS = ("architecture", "architecture-a4", "povray-tutorial-a4")
PARTS = ("length", "corpus", "threads", "anytime")


@dataclass
class Run:
    proved: bool
    cost: int
    expands: int
    seconds: float
    peak_bytes: int

    def time(self) -> str:
        return f"{'' if self.proved else '> '}{self.seconds:.3g}"

    def work(self) -> str:
        return f"{'' if self.proved else '> '}{self.expands / 1e6:,.1f}"


def solve(program: str, problem: object, *options: object, threads: int = 1) -> Run:
    command = [program, "solve", problem, "--json", "--threads", threads, *options]
    done = subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE)
    layout = json.loads(done.stdout)
    stats = layout["stats"]
    return Run(layout["status"] == "optimal", layout["cost"], stats["expands"], stats["seconds"],
               stats["peak_bytes"])


def median(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def in_turn(options: argparse.Namespace, problem: Path, time_limit: float) -> tuple[Run, Run]:
    """The old build's run and the new one's. A short one is the median of five."""
    pairs: list[list[Run]] = []
    while not pairs or (len(pairs) < 5 and pairs[0][0].seconds < 0.2):
        pairs.append([solve(program, problem, "--time-limit", time_limit)
                      for program in (options.old, options.new)])
    old, new = (median([pair[side] for pair in pairs]) for side in (0, 1))
    if old.proved and new.proved and old.cost != new.cost:
        raise SystemExit(f"{problem.stem}: one build proves {old.cost}, and the other {new.cost}")
    return old, new


def keep_known(value: Any, schema: Any, definitions: Any) -> Any:
    """A problem, or a part of one, less the fields that the schema does not have."""
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return [keep_known(item, schema["items"], definitions) for item in value]
    if not isinstance(value, dict) or "properties" not in schema:
        return value
    return {key: keep_known(item, schema["properties"][key], definitions)
            for key, item in value.items() if key in schema["properties"]}


def real_problems() -> Iterator[Any]:
    for file in sorted((PROBLEMS / "real").glob("*.xz")):
        yield from map(json.loads, lzma.decompress(file.read_bytes()).splitlines())


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row("---", *["---:"] * (len(cells) - 1))


def ratio(old: Run, new: Run) -> str:
    if not old.proved and not new.proved:
        return ""
    sign = "> " if not old.proved else "" if new.proved else "< "
    return f"{sign}{old.seconds / new.seconds:.1f}×"


def print_pair(name: str, old: Run, new: Run, *more: str) -> None:
    print_row(name, old.work(), new.work(), old.time(), new.time(), ratio(old, new), *more)


PAIR_HEAD = ("Old, M expansions", "New", "Old, s", "New", "Speed-up")


def length(options: argparse.Namespace, folder: Path) -> None:
    print_head("Generated words", *PAIR_HEAD, "New, MB")
    for words in 62_310, 623_100:
        problem = folder / "generated.json"
        subprocess.run([options.old, "generate", "--words", str(words), "-o", problem], check=True)
        old, new = in_turn(options, problem, LENGTH_SECONDS)
        print_pair(f"{words:,}", old, new, f"{new.peak_bytes / 1e6:.0f}")


def corpus(options: argparse.Namespace, folder: Path) -> None:
    schema = json.loads(options.schema.read_text())
    files = sorted((PROBLEMS / "paper").glob("*.json"))
    for problem in real_problems():
        files.append(folder / f"{problem['name']}.json")
        files[-1].write_text(json.dumps(keep_known(problem, schema, schema["$defs"])))
    print_head("Problem", *PAIR_HEAD)
    ratios, hard = {}, []
    for file in files:
        old, new = in_turn(options, file, options.time_limit)
        if old.expands > HARD_EXPANDS:
            print_pair(file.stem, old, new)
        if old.proved or new.proved:
            ratios[file.stem] = old.seconds / new.seconds
            if old.expands > HARD_EXPANDS and file.parent == folder:
                hard.append(ratios[file.stem])
    slower = {name: round(1 / each, 2) for name, each in ratios.items() if each < 1 / 1.2}
    print(f"\n{len(hard)} real problems over 10 M: {statistics.geometric_mean(hard):.1f}×. "
          f"All {len(ratios)} that one proves: {statistics.geometric_mean(ratios.values()):.2f}×."
          f"\n{len(slower)} take over 1.2 times as long: {slower}")


def threads(options: argparse.Namespace, _: Path) -> None:
    print_head("Problem", "M expansions", "One thread, s", "Two", "Speed-up")
    for name in BOOKS:
        one, two = (solve(options.new, f"builtin:{name}", threads=count) for count in (1, 2))
        print_row(name, one.work(), one.time(), two.time(), ratio(one, two))


def anytime(options: argparse.Namespace, _: Path) -> None:
    gaps = []
    for problem in real_problems():
        name = f"builtin:{problem['name']}"
        whole = solve(options.new, name, "--time-limit", options.time_limit, threads=0)
        if whole.proved:
            tenth = solve(options.new, name, "--work-limit", max(1, whole.expands // 10))
            gaps.append((whole.expands, (tenth.cost - whole.cost) / max(1, whole.cost)))
    print_head("Stopped at a tenth", "Problems", "Within 1%", "Within 5%")
    for label, least in ("all", 0), ("over 1 M expansions", 1e6):
        chosen = [gap for expands, gap in gaps if expands > least]
        within = (sum(gap <= most for gap in chosen) for most in (0.01, 0.05))
        print_row(label, len(chosen), *within)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--old", required=True, metavar="PROGRAM")
    parser.add_argument("--new", required=True, metavar="PROGRAM")
    parser.add_argument("--schema", required=True, type=Path, help="the old build's, of a problem")
    parser.add_argument("--time-limit", type=float, default=12, metavar="SECONDS",
                        help="for each run on the corpus (default: 12)")
    parser.add_argument("--only", action="append", choices=PARTS)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in length, corpus, threads, anytime:
            if part.__name__ in (options.only or PARTS):
                part(options, Path(folder))


if __name__ == "__main__":
    main()
