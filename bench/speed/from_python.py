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

PROBLEMS = ["newspaper-2007", "duck-a4", "chess", "architecture", "architecture-a4",
            "kicad-tutorial"]
# Each side gets a new process, since a second search finds its memory ready.
ONE_SOLVE = """
import sys, time, flotilla
problem = flotilla.load(sys.argv[1])
started = time.perf_counter()
layout = flotilla.solve(problem)
solved = time.perf_counter() - started
layout.lines
print(layout.stats.seconds, solved, time.perf_counter() - started)
"""


def program_seconds(program: str, name: str) -> float:
    layout = subprocess.check_output([program, "solve", name, "--threads", "1", "--json"])
    return float(json.loads(layout)["stats"]["seconds"])


def python_seconds(name: str) -> list[float]:
    """Those of the search, of the whole call, and of that and reading every line."""
    output = subprocess.check_output([sys.executable, "-c", ONE_SOLVE, name])
    return [float(seconds) for seconds in output.split()]


def steps_a_second(problem: flotilla.Problem) -> float:
    started = time.perf_counter()
    astar(problem)
    seconds = time.perf_counter() - started
    return flotilla.solve(problem, "astar-r").stats.pushes / seconds


def main(program: str, rounds: int) -> None:
    print("| Problem | The program's search, ms | Python's search | The whole call | Its median "
          "| With its lines read |\n| --- | ---: | ---: | ---: | ---: | ---: |")
    for name in PROBLEMS:
        times = [(program_seconds(program, "builtin:" + name), *python_seconds("builtin:" + name))
                 for _ in range(rounds)]
        own, search, call, read = (min(each[side] for each in times) for side in range(4))
        median = statistics.median(each[2] / each[0] for each in times)
        print(f"| {name} | {1000 * own:,.1f} | {search / own:.2f}× | {call / own:.2f}× "
              f"| {median:.2f}× | {read / own:.2f}× |")
    duck = flotilla.load("builtin:duck-a4")
    rates = [steps_a_second(duck) for _ in range(rounds)]
    print(f"\nThe example's A* on duck-a4 takes {max(rates):,.0f} steps a second at its fastest, "
          f"and {statistics.median(rates):,.0f} at the median.")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
