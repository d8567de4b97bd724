"""Verdicts on a layout, by the checker that shares no code with the search."""

import json
import math
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ._library import c, text_of, to_json
from ._run import Run
from .layout import Layout
from .problem import Problem, require_problem


@dataclass(frozen=True)
class Verdict:
    """What the checker found. It is true only if the layout passed.

    Attributes:
        finding: "open" means that a limit ended the proof.
        rule: the one that the layout breaks, if any.
        certificate: the fields of a certificate file, if `certify` searched and found one.
        better: a layout that beats the one given, if `certify` searched and found one.
    """

    finding: Literal["passed", "failed", "open"]
    message: str
    rule: str | None = None
    certificate: dict[str, Any] | None = field(default=None, repr=False)
    better: Layout | None = None

    def __bool__(self) -> bool:
        return self.finding == "passed"


def check(problem: Problem, layout: Layout | Mapping[str, Any]) -> Verdict:
    """Whether the layout is allowed in the problem, and costs what it claims."""
    verdict = Layout(problem, layout.to_json() if isinstance(layout, Layout) else layout)._verdict
    return Verdict(verdict["finding"], verdict["message"], verdict.get("rule"))


def certify(problem: Problem, layout: Layout | Mapping[str, Any],
            certificate: Mapping[str, Any] | None = None, *, time_limit: float | None = 600,
            memory_limit: int | None = 1 << 30, threads: int = 1,
            cancel: threading.Event | None = None) -> Verdict:
    """Whether the layout is also optimal. With no certificate, it first searches for one.

    The limits hold for the search, and again for the proof. Ctrl-C stops either.
    """
    require_problem(problem)
    text = layout._text if isinstance(layout, Layout) else to_json(layout)
    hints = None if certificate is None else to_json(certificate)
    options = to_json({"time_limit": 0 if time_limit in (None, math.inf) else time_limit,
                       "memory_limit": memory_limit or 0, "threads": threads})
    run = Run(cancel)
    verdict = json.loads(run.in_another_thread(lambda: text_of(
        c.flotilla_problem_certify(problem._handle, text, hints, options, run.control))))
    if "better" in verdict:
        verdict["better"] = Layout._of_ours(problem, to_json(verdict["better"]))
    return Verdict(**verdict)
