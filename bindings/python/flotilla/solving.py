"""The engine's searches."""

import math
import threading
import warnings
from collections.abc import Callable

from ._library import BoundCallback, Handle, LayoutCallback, c, new_handle, to_json
from ._run import Run
from .bounds import DEAD_END, Bound, value_of
from .errors import BoundWarning
from .layout import Layout
from .problem import Problem, require_problem
from .space import Space


def solve(problem: Problem, algorithm: str | None = None, *, time_limit: float | None = None,
          memory_limit: int | None = None, work_limit: int | None = None, threads: int = 1,
          bound: Bound | None = None, on_layout: Callable[[Layout], object] | None = None,
          cancel: threading.Event | None = None) -> Layout:
    """Searches for the best layout, with the GIL released. Ctrl-C stops it.

    Args:
        algorithm: a name such as "astar-r" or "beam-64". The default is "sweep", which is exact.
        time_limit: in seconds. At any limit, the best layout so far is returned.
        memory_limit: in bytes.
        work_limit: in expansions.
        threads: for "sweep"; 0 is all cores.
        bound: takes the place of the paper's in "astar-r", which is then the default, or in
            "window-N". The status "optimal" is only as true as the bound: see `check_bound`.
        on_layout: is given each better layout as it is found, in another thread.
        cancel: once it is set, the search ends as at a limit.
    """
    require_problem(problem)
    if algorithm is None:
        algorithm = "sweep" if bound is None else "astar-r"
    options = to_json({"algorithm": algorithm, "memory_limit": memory_limit, "threads": threads,
                       "time_limit": None if time_limit == math.inf else time_limit,
                       "work_limit": work_limit})
    run = Run(cancel)
    callbacks = [_report_layouts(run, problem, on_layout) if on_layout is not None else None,
                 _use_bound(run, Space(problem), bound) if bound is not None else None]

    # The call holds the callbacks, which must last as long as it does.
    def search(_callbacks: object = callbacks) -> Handle:
        return new_handle(c.flotilla_solution_new, c.flotilla_solution_free,
                          problem._handle, options, run.control)

    is_plain = threads == 1 and not any(callbacks)
    solution = run.in_this_thread_if_able(search) if is_plain else run.in_another_thread(search)
    layout = Layout._of_solution(problem, solution)
    if bound is not None and algorithm == "astar-r" and layout.status == "feasible":
        warnings.warn("the bound fell along a step, so the layout is not proved optimal; "
                      "check_bound finds a small case of it", BoundWarning, stacklevel=2)
    return layout


def _report_layouts(run: Run, problem: Problem, on_layout: Callable[[Layout], object]) -> object:
    def report(_data: int | None, text: bytes) -> None:
        try:
            if run.error is None:
                on_layout(Layout._of_ours(problem, text))
        except BaseException as error:
            run.fail(error)

    callback = LayoutCallback(report)
    c.flotilla_on_layout(run.control, callback, None)
    return callback


def _use_bound(run: Run, space: Space, bound: Bound) -> object:
    def ask(_data: int | None, address: int) -> int:
        try:
            if run.error is None:
                return value_of(bound, space._state_at(address))
        except BaseException as error:
            run.fail(error)
        return DEAD_END

    callback = BoundCallback(ask)
    c.flotilla_use_bound(run.control, space._handle, callback, None)
    return callback
