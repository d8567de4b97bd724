"""Times the Python package: `solve` beside the program, and a search that is written in Python.

    from_python.py PROGRAM ROUNDS
"""

import json
import statistics
import subprocess
import sys
import time

import flotilla
from astar import astar

PROBLEMS = ["duck-a4", "chess", "architecture", "architecture-a4", "kicad-tutorial"]
# Each side gets a new process, since a second search finds its memory ready.
ONE_SOLVE = """
import sys, time, flotilla
problem = flotilla.load(sys.argv[1])
started = time.perf_counter()
layout = flotilla.solve(problem)
print(time.perf_counter() - started)
"""


def program_seconds(program: str, name: str) -> float:
    layout = subprocess.check_output([program, "solve", name, "--threads", "1", "--json"])
    return float(json.loads(layout)["stats"]["seconds"])


def python_seconds(name: str) -> float:
    return float(subprocess.check_output([sys.executable, "-c", ONE_SOLVE, name]))


def steps_a_second(problem: flotilla.Problem) -> float:
    started = time.perf_counter()
    astar(problem)
    seconds = time.perf_counter() - started
    return flotilla.solve(problem, "astar-r").stats.pushes / seconds


def main(program: str, rounds: int) -> None:
    print("| Problem | The program's search, ms | `flotilla.solve`, ms | Median ratio |")
    print("| --- | ---: | ---: | ---: |")
    for name in PROBLEMS:
        pairs = [(program_seconds(program, "builtin:" + name), python_seconds("builtin:" + name))
                 for _ in range(rounds)]
        ours, theirs = (1000 * statistics.median(side) for side in zip(*pairs))
        ratio = statistics.median(python / own for own, python in pairs)
        print(f"| {name} | {ours:,.1f} | {theirs:,.1f} | {ratio:.2f} |")
    duck = flotilla.load("builtin:duck-a4")
    rate = statistics.median(steps_a_second(duck) for _ in range(rounds))
    print(f"\nThe example's A* takes {rate:,.0f} steps a second on duck-a4.")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
