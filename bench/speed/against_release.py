"""Times `sweep` in two builds, in turn on one thread, on every built-in problem."""

import argparse
import json
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

from runs import Run, builtin_problems, in_turn, print_table, set_up_of, solve, speed_up

HARD_EXPANDS = 1_000_000
LEAST_SECONDS = 0.005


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


def measure(options: argparse.Namespace, file: Path) -> dict[str, tuple[Run, Run]]:
    schema = json.loads(options.schema.read_text())
    pairs = {}
    for problem in builtin_problems():
        file.write_text(json.dumps(keep_known(problem, schema, schema["$defs"])))
        rivals = [partial(solve, program, file, "--time-limit", options.time_limit)
                  for program in (options.old, options.new)]
        old, new = in_turn(problem["name"], rivals, options.repetitions, patience=3)
        pairs[problem["name"]] = old, new
    return pairs


def report(pairs: dict[str, tuple[Run, Run]]) -> None:
    hard = {name: pair for name, pair in pairs.items() if pair[0].expands > HARD_EXPANDS}
    print_table(["Problem", "Old, M expansions", "New", "Old, ms", "New", "Speed-up"],
                [[name, old.work(), new.work(), old.time(), new.time(), speed_up([(old, new)])]
                 for name, (old, new) in hard.items()])
    on_pages = {name for name in hard if set_up_of(name) != "the paper's"}
    groups = {"A4 and window, over 1 M expansions": on_pages,
              "the paper's set-up, over 1 M expansions": hard.keys() - on_pages,
              "the rest": pairs.keys() - hard.keys()}
    print_table(["Problems", "How many", "Speed-up"],
                [[title, len(names), speed_up(pairs[name] for name in names)]
                 for title, names in groups.items()])
    ratios = sorted((new.seconds / old.seconds, name) for name, (old, new) in pairs.items()
                    if new.seconds > LEAST_SECONDS and (old.proved or new.proved))
    print("New time over old, at its highest past 5 ms:",
          ", ".join(f"{name} {ratio:.2f}" for ratio, name in reversed(ratios[-5:])))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/against-release", description=__doc__)
    for name in "--old", "--new", "--schema":
        parser.add_argument(name, required=True, type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--time-limit", type=float, default=20, metavar="SECONDS",
                        help="for each run (default: 20)")
    parser.add_argument("--repetitions", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        report(measure(options, Path(folder, "problem.json")))


if __name__ == "__main__":
    main()
