"""A layout: what a search returns, and what the checker judges."""

import json
from collections.abc import Mapping
from functools import cached_property
from typing import Any, Literal

from . import _drawing
from ._files import FilePath, number_of, read_text, write_whole
from ._library import Handle, c, c_string, json_of, text_of, to_json
from .errors import InputError
from .placed import Box, Line, NoteLine, PlacedFloat, Stats
from .problem import Problem, require_problem


class Layout:
    """Where each line and float of `problem` stands, and how the search for that ended.

    If its status is "limit", it holds no layout and is false. In a notebook it draws itself.
    """

    problem: Problem
    _solution: Handle | None = None

    def __init__(self, problem: Problem, fields: Mapping[str, Any] | str, name: str = "layout"):
        """Takes a layout file's fields or text. Raises InputError if they are malformed."""
        require_problem(problem)
        self.problem = problem
        self._text = c_string(fields, name) if isinstance(fields, str) else to_json(fields)
        try:
            self._verdict
        except InputError as error:
            raise InputError(name + str(error).removeprefix("layout")) from None

    @classmethod
    def load(cls, problem: Problem, path: FilePath) -> "Layout":
        """Reads a layout file."""
        return cls(problem, read_text(path), str(path))

    @classmethod
    def _of_ours(cls, problem: Problem, text: bytes) -> "Layout":
        """The library's own text needs no check, and is not parsed until it is used."""
        layout = cls.__new__(cls)
        layout.problem, layout._text = problem, text
        return layout

    @classmethod
    def _of_solution(cls, problem: Problem, solution: Handle) -> "Layout":
        """Its lines and floats are not even written until they are used."""
        layout = cls.__new__(cls)
        layout.problem, layout._solution = problem, solution
        return layout

    @cached_property
    def _text(self) -> bytes:
        return text_of(c.flotilla_solution_json(self._solution))

    @cached_property
    def _outcome(self) -> Any:
        """The file's fields, but for what is placed."""
        if self._solution is None:
            return self._file
        return json_of(c.flotilla_solution_outcome(self._solution))

    @cached_property
    def _file(self) -> dict[str, Any]:
        return {key: value for key, value in self.to_dict().items() if value is not None}

    @cached_property
    def _verdict(self) -> Any:
        return json_of(c.flotilla_problem_check(self.problem._handle, self._text))

    @property
    def algorithm(self) -> str:
        """What made it."""
        return str(self._outcome.get("algorithm", ""))

    @property
    def status(self) -> Literal["optimal", "feasible", "limit"]:
        """Proved the best, allowed but not proved, or stopped with no layout."""
        status: Literal["optimal", "feasible", "limit"] = self._outcome.get("status", "feasible")
        return status

    @property
    def stopped_by(self) -> str | None:
        """If the search ended early: "time", "memory", "work" or "cancelled"."""
        cause = self._outcome.get("stopped_by", "none")
        return None if cause == "none" else str(cause)

    @property
    def cost(self) -> int | None:
        """What it pays in all, or None if the status is "limit"."""
        return int(self._outcome["cost"]) if self else None

    @property
    def style_rank(self) -> int | None:
        """The sum of the indices of its floats' styles, which decides between equal costs."""
        return int(self._outcome["style_rank"]) if "style_rank" in self._outcome else None

    @property
    def lower_bound(self) -> int:
        """No allowed layout costs less."""
        return int(self._outcome.get("lower_bound", 0))

    @property
    def costs(self) -> dict[str, int]:
        """Its cost by kind: "distance", "whitespace", and each penalty that the problem sets.

        The checker works these out. Raises InputError if the layout is not allowed.
        """
        if "costs" not in self._verdict:
            raise InputError(self._verdict["message"])
        return dict(self._verdict["costs"])

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """In reading order."""
        return tuple(Line(**_known(Line, each)) for each in self._file.get("lines", ()))

    @cached_property
    def floats(self) -> tuple[PlacedFloat, ...]:
        """In the problem's order."""
        return tuple(PlacedFloat(**_known(PlacedFloat, each))
                     for each in self._file.get("floats", ()))

    @cached_property
    def note_lines(self) -> tuple[NoteLine, ...]:
        """Every line of every footnote, in order."""
        return tuple(NoteLine(**_known(NoteLine, each))
                     for each in self._file.get("note_lines", ()))

    @property
    def wordings(self) -> tuple[int, ...]:
        """For each paragraph, 0 for its own words, or k for `wordings[k - 1]`."""
        return tuple(self._file.get("wordings") or [0] * len(self.problem.paragraphs))

    @property
    def stats(self) -> Stats:
        """The search's counts and time."""
        return Stats(**_known(Stats, self._outcome.get("stats", {})))

    def claiming(self, *, optimal: bool = False, **stats: float) -> "Layout":
        """The same layout with a solver's own claim and counts, such as `expands=120`."""
        fields: dict[str, Any] = {**self._file, "stats": {**self._file.get("stats", {}), **stats}}
        if optimal:
            fields.update(status="optimal", lower_bound=self.cost)
        return Layout(self.problem, fields)

    def to_json(self) -> str:
        """The text of its file."""
        return self._text.decode()

    def to_dict(self) -> dict[str, Any]:
        """Its file, as plain dicts and lists."""
        return dict(json.loads(self._text, parse_float=number_of))

    def save(self, path: FilePath) -> None:
        """Writes its file, whole or not at all."""
        write_whole(path, self.to_json())

    def to_svg(self) -> str:
        """A diagram of its columns, with a tie from each float to its reference.

        Raises ValueError if there is no layout, or if its solver gave no boxes.
        """
        if not self:
            raise ValueError("there is no layout to draw")
        return _drawing.draw(self.problem, self.lines, self.floats, self.note_lines, self.wordings,
                             f"{self.problem.name}: cost {self.cost}, {self.status}")

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_svg()
        except ValueError:
            return None

    def __reduce__(self) -> tuple[Any, ...]:
        return Layout._of_ours, (self.problem, self._text)

    def __bool__(self) -> bool:
        return self.status != "limit"

    def __repr__(self) -> str:
        outcome = f"cost {self.cost}, {self.status}" if self else "none found"
        stop = f", stopped by {self.stopped_by}" if self.stopped_by else ""
        return f"<Layout of {self.problem.name!r}: {outcome}{stop}>"


def _known(kind: Any, fields: dict[str, Any]) -> dict[str, Any]:
    """The fields that `kind` has. Other solvers may add their own, which `to_dict` keeps."""
    known = {key: fields[key] for key in kind._fields if fields.get(key) is not None}
    if "box" in known:
        known["box"] = Box(**_known(Box, known["box"]))
    return known
