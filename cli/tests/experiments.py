"""What the tests of compare, report and track share."""

import csv
import json
from operator import itemgetter
from pathlib import Path
from typing import Any

from program import ProgramTest, example

# Markup, a formula, and the special characters of Markdown, LaTeX and our own templates.
HOSTILE_NAME = '=1+1,"</script><img src=x onerror=alert(1)>|*_\\input{x}%$&{{data}}\x1b[2J'


class ExperimentTest(ProgramTest):
    def problem(self, name: str, file: str = "", **changes: object) -> Path:
        """The worked example under another name. Greedy misses its optimum of 3."""
        return self.write(file or f"{name}.json", {**example(), "name": name, **changes})

    def compare(self, *arguments: object, status: int = 0) -> Any:
        """Two algorithms on two problems."""
        inputs = [self.problem("one"), self.problem("two", min_line_width=13)]
        return self.flotilla("compare", *inputs, "-a", "greedy", "-a", "astar-r", *arguments,
                             status=status)

    def text(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def runs(self, folder: str) -> list[Any]:
        return [json.loads(line) for line in self.text(f"{folder}/results.jsonl").splitlines()]

    def keys(self, folder: str) -> list[tuple[str, str, int]]:
        return sorted(map(itemgetter("problem", "algorithm", "repeat"), self.runs(folder)))

    def write_runs(self, name: str, runs: list[Any]) -> Path:
        return self.write(name, "".join(json.dumps(run) + "\n" for run in runs))


def find(runs: list[Any], problem: str, algorithm: str) -> Any:
    return next(run for run in runs if (run["problem"], run["algorithm"]) == (problem, algorithm))


def run(problem: object, algorithm: str, seconds: float, cost: int | None = 100,
        **more: Any) -> Any:
    """A line of a results file. It is a proof unless it says otherwise."""
    outcome = {"status": "optimal", "cost": cost} if cost is not None else {
        "status": "limit", "stopped_by": "time"}
    return {"format": "flotilla-result", "version": 1, "problem": str(problem),
            "digest": str(problem), "algorithm": algorithm, **outcome,
            "limits": {"seconds": 10, "threads": 1}, **more,
            "stats": {"seconds": seconds, **more.get("stats", {})}}


class VerdictTest(ExperimentTest):
    def report(self, runs: list[Any], *options: object, status: int = 0) -> str:
        return self.flotilla("report", self.write_runs("x", runs), "-o", "out", *options,
                             status=status).stdout

    def table(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader(self.text(f"out/tables/{name}.csv").splitlines()))

    def row(self, name: str, algorithm: str) -> dict[str, str]:
        return next(row for row in self.table(name) if row["Algorithm"] == algorithm)
