"""A function as an outside solver, by the protocol of docs/solvers.md."""

import inspect
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from ._library import to_json
from .errors import InputError, Unsupported
from .layout import Layout
from .problem import Problem
from .space import State

Answer = Layout | State | Mapping[str, Any] | None


def serve(solver: Callable[..., Answer | Iterator[Answer]]) -> None:
    """Runs `solver` on the problem on standard input, and prints what it finds.

    A script that calls this is a solver for `flotilla compare`, `fuzz` and `track`, as
    `-a 'mine=exec:python3 mine.py'`.

    The function takes the problem. It returns a layout, a complete state, the fields of a layout
    file, or None to give up. Or it yields these, as it finds better ones. It may raise Unsupported.

    It is also given those of `time_limit`, `cpu_limit`, `memory_limit`, `threads` and `seed` that
    it has parameters for, with None for no limit. A parameter `cancel` gets an event that is set at
    a limit, after which there is one second to answer.
    """
    try:
        problem = Problem.from_json(sys.stdin.buffer.read(), "standard input")
    except InputError as error:
        print(error, file=sys.stderr)
        raise SystemExit(2) from None
    settings = _settings_for(inspect.signature(solver).parameters)
    started = time.perf_counter()
    try:
        result = solver(problem, **settings)
        answers: Iterable[Answer] = result if isinstance(result, Iterator) else [result]
        answer_count = 0
        for answer_count, answer in enumerate(answers, 1):
            _print(_fields_of(answer, time.perf_counter() - started))
        if answer_count == 0:
            _print({"status": "limit"})
    except Unsupported as reason:
        _print({"status": "unsupported", "reason": str(reason)})


def _settings_for(parameters: Mapping[str, object]) -> dict[str, Any]:
    def number(name: str, default: str = "0") -> float:
        return float(os.environ.get("FLOTILLA_" + name, default))

    cancel = threading.Event()
    if "cancel" in parameters:
        signal.signal(signal.SIGTERM, lambda *_: cancel.set())
    settings = {"time_limit": number("TIME_LIMIT") or None,
                "cpu_limit": number("CPU_LIMIT") or None,
                "memory_limit": int(number("MEMORY_LIMIT")) or None,
                "threads": int(number("THREADS", "1")), "seed": int(number("SEED", "1")),
                "cancel": cancel}
    return {name: value for name, value in settings.items() if name in parameters}


def _fields_of(answer: Answer, seconds: float) -> dict[str, Any]:
    if isinstance(answer, State):
        answer = answer.layout
    if isinstance(answer, Layout):
        answer = answer.to_dict()
    if answer is None:
        answer = {"status": "limit"}
    if not isinstance(answer, Mapping):
        raise TypeError(f"the solver gave {answer!r:.80}, which is no layout, state or mapping")
    return {**answer, "stats": {**answer.get("stats", {}), "seconds": seconds}}


def _print(fields: Mapping[str, Any]) -> None:
    # The function may have left a line of its own log unfinished.
    print("\n" + to_json(fields).decode(), flush=True)
