"""What the tests of compare, report and track share."""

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
