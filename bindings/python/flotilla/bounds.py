"""Bounds written in Python, and the two properties that A* needs of them."""

import math
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from ._library import c, json_of, text_of, to_json
from .errors import BoundWarning, InputError
from .problem import Problem
from .space import Space, State

Bound = Callable[[Space, State], float]
"""What a state has still to pay at least. It is rounded down, and `math.inf` marks a dead end."""

DEAD_END = 2**63 - 1
_MOST_CUT_SHORT = 0.03  # the share of stopped proofs that the fuzzer allows too


def value_of(bound: Bound, state: State) -> int:
    """The bound as the engine takes it: an integer from 0 to DEAD_END."""
    value = bound(state.space, state)
    try:
        return DEAD_END if value >= DEAD_END else 0 if value <= 0 else math.floor(value)
    except (TypeError, ValueError):
        raise TypeError(f"the bound gave {value!r}, which is not a number, for {state}") from None


@dataclass(frozen=True)
class Counterexample:
    """A state of a small problem at which the bound is too high.

    Attributes:
        kind: "inadmissible" if the bound is above the best completion. "falling" if it is above
            what the step to `child` pays, plus the bound there.
        bound: what the bound says is still to pay.
        limit: the most that it could rightly say, by that test.
        case: the number of the random problem that this one was shrunk from.
    """

    kind: Literal["inadmissible", "falling"]
    problem: Problem
    state: State
    bound: float
    limit: int
    child: State | None = None
    case: int = 0

    def __str__(self) -> str:
        truth = (f"the best completion pays {self.limit}" if self.child is None else
                 f"the step to {self.child} and the bound there come to {self.limit}")
        return (f"The bound is {self.bound} at {self.state},\nbut {truth}.\n"
                f"Case {self.case}, shrunk to:\n{self.problem.to_json()}")


def check_bound(bound: Bound, cases: int = 300, seed: int = 1, *, extensions: bool = False,
                size: Literal["tiny", "small", "medium", "mixed"] = "mixed",
                monotonic: bool = True, max_states: int = 50_000) -> Counterexample | None:
    """Tests a bound at every state and step of the fuzzer's random problems.

    It must never be above the best completion, and s plus the bound must never fall along a step.
    Returns None, or the first counterexample, shrunk.

    Args:
        extensions: use random combinations of the model's extensions too.
        size: as for `flotilla fuzz`.
        monotonic: False allows a bound that falls, which A* cannot use but pruning can.
        max_states: where a problem has more, the rest are passed over. If that is over 3% of the
            problems, there is a BoundWarning.
    """
    if cases < 1:
        raise InputError("cases: it must be at least 1")
    cut_short = 0
    for case in range(cases):
        request = {"seed": seed, "case": case, "size": size, "extensions": extensions}
        problem = Problem.from_json(text_of(c.flotilla_fuzz_case(to_json(request))))
        survey = _Survey(problem, bound, monotonic, max_states, case)
        if survey.finding is not None:
            return _shrunk(survey.finding,
                           lambda simpler: _Survey(simpler, bound, monotonic, max_states, case))
        cut_short += survey.is_cut_short
    if cut_short > cases * _MOST_CUT_SHORT:
        warnings.warn(f"{cut_short} of {cases} problems have over {max_states} states, and were "
                      "tested in part", BoundWarning, stacklevel=2)
    return None


@dataclass
class _Visit:
    state: State
    bound: int
    children: Iterator[State]
    best: int  # the least that a completion pays, of those seen so far


class _Survey:
    """A depth-first search of all of a problem's states. An inadmissible one ends it."""

    def __init__(self, problem: Problem, bound: Bound, monotonic: bool, max_states: int,
                 case: int) -> None:
        self.finding: Counterexample | None = None
        self.is_cut_short = False
        self._space, self._bound, self._monotonic = Space(problem), bound, monotonic
        self._case = case
        self._best: dict[bytes, int] = {}
        self._search(max_states)

    def _search(self, max_states: int) -> None:
        path = [self._visit(self._space.start())]
        while path:
            if (child := next(path[-1].children, None)) is not None:
                path.append(self._visit(child))
                continue
            done = path.pop()
            self._best[done.state.key] = done.best
            if done.bound > done.best:
                self._find("inadmissible", done, done.best)
                return
            if path:
                self._take_step(path[-1], done)
            if len(self._best) > max_states:
                self.is_cut_short = True
                return

    def _visit(self, state: State) -> _Visit:
        """The bound is asked again for each way to a key, since it may look at s."""
        value = value_of(self._bound, state)
        if state.key in self._best:
            return _Visit(state, value, iter(()), self._best[state.key])
        best = 0 if state.is_complete else DEAD_END
        return _Visit(state, value, iter(self._space.steps(state)), best)

    def _take_step(self, parent: _Visit, child: _Visit) -> None:
        paid = child.state.s - parent.state.s
        parent.best = min(parent.best, paid + child.best)
        if self._monotonic and self.finding is None and parent.bound > paid + child.bound:
            self._find("falling", parent, paid + child.bound, child.state)

    def _find(self, kind: Literal["inadmissible", "falling"], visit: _Visit, limit: int,
              child: State | None = None) -> None:
        bound = math.inf if visit.bound == DEAD_END else visit.bound
        self.finding = Counterexample(kind, self._space.problem, visit.state, bound, limit, child,
                                      self._case)


def _shrunk(found: Counterexample, survey: Callable[[Problem], _Survey]) -> Counterexample:
    """An inadmissible bound is the worse fault, so it is never shrunk to one that only falls."""
    while True:
        for fields in json_of(c.flotilla_simpler_problems(found.problem._handle)):
            simpler = survey(Problem.from_json(to_json(fields))).finding
            if simpler is not None and simpler.kind in ("inadmissible", found.kind):
                found = simpler
                break
        else:
            return found
