"""Tests new_bound.py and a wrong version of it, and then compares it with the paper's bound."""
import sys

import flotilla
from new_bound import bound

DOCUMENTS = ["newspaper-2007", "gromacs-bonds", "hugin-aberration-a4", "debian-install-a4",
             "wireshark-mate-a4", "duck-a4", "erlang-garbage"]


def wrong_bound(space: flotilla.Space, state: flotilla.State) -> int:
    """The first idea: every float still to come will be some way from its reference."""
    to_come = len(space.problem.floats) - max(state.floats, state.references)
    return state.r - state.s + to_come


counterexample = flotilla.check_bound(wrong_bound)
if counterexample is None:
    sys.exit("The wrong bound has passed.")
print("The wrong bound fails.", counterexample)

for extensions in (False, True):
    if counterexample := flotilla.check_bound(bound, extensions=extensions, size="tiny"):
        sys.exit(f"The new bound fails. {counterexample}")
print("The new bound passes, with and without extensions.\n")

print(f"{'Expansions':20} {'astar-r':>8} {'new':>8}")
for name in DOCUMENTS:
    problem = flotilla.load("builtin:" + name)
    old, new = flotilla.solve(problem, "astar-r"), flotilla.solve(problem, bound=bound)
    if (new.status, new.cost) != ("optimal", old.cost):
        sys.exit(f"The new bound gives {new}, but the paper's gives {old}.")
    change = new.stats.expands / old.stats.expands - 1
    print(f"{name:20} {old.stats.expands:8,} {new.stats.expands:8,} {change:+7.1%}")
