"""A problem and its parts. Their fields are those of the problem file, in docs/formats.md."""

import dataclasses
import json
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import Any, Literal

from ._files import FilePath, write_whole
from ._library import Handle, c, c_string, json_of, new_handle, text_of, to_json

Style = Literal["left", "right", "column", "gap"]


@dataclass(frozen=True)
class Column:
    """The size that all columns share, and the gap between two."""

    width: int
    height: int
    gap: int = 0


@dataclass(frozen=True)
class Wording:
    """Other words that a paragraph may have, at a price."""

    widths: Sequence[int]
    _: KW_ONLY
    heights: Sequence[int] | None = None
    spaces: Sequence[int] | None = None
    penalty: int = 0


@dataclass(frozen=True)
class Paragraph:
    """Words of these widths. `heights` and `spaces` override `height` and `space` word by word."""

    widths: Sequence[int]
    height: int
    space: int
    _: KW_ONLY
    heights: Sequence[int] | None = None
    spaces: Sequence[int] | None = None
    indent: int = 0
    space_after: int = 0
    heading: bool = False
    break_before: Literal["none", "column", "page"] = "none"
    wordings: Sequence[Wording] = ()
    no_float_within: bool = False
    no_float_after: bool = False
    clear: bool = False
    keep_with_next: int = 0
    keep_together: int = 0
    repeated_header: int = 0
    clear_sides: bool = False


@dataclass(frozen=True)
class FloatSize:
    """Another size that a float may take, at a price, and perhaps in one style alone."""

    width: int
    height: int
    _: KW_ONLY
    penalty: int = 0
    style: Style | None = None


@dataclass(frozen=True)
class Float:
    """A figure or table that word `ref` of the whole text refers to. Its best style comes first."""

    width: int
    height: int
    ref: int
    styles: Sequence[Style]
    _: KW_ONLY
    style_penalties: Sequence[int] | None = None
    sizes: Sequence[FloatSize] = ()
    earliest: int = 0
    latest: int | None = None
    place: Literal["any", "top", "bottom", "edge"] = "any"
    section_start: int = 0
    section_end: int | None = None
    section_penalty: int = 0
    top_limit: int | None = None


@dataclass(frozen=True)
class Note:
    """A footnote that word `ref` cites, with the heights of its lines."""

    ref: int
    heights: Sequence[int]


@dataclass(frozen=True, repr=False)
class Problem:
    """Text and floats to be laid out. It never changes: `replace` makes another.

    `whitespace` has pairs of a slack and its penalty. `rules` has the extensions that are on, such
    as `{"page_columns": 2}`. A bad field raises InputError.
    """

    column: Column
    min_line_width: int
    paragraphs: Sequence[Paragraph]
    floats: Sequence[Float] = ()
    _: KW_ONLY
    whitespace: Sequence[tuple[int, int]] = ()
    rules: Mapping[str, Any] = field(default_factory=dict)
    notes: Sequence[Note] = ()
    name: str = "problem"
    meta: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        fields = {"format": "flotilla-problem", "version": 1, **vars(self)}
        self._read(to_json({**fields, "meta": self.meta or None}), "problem")

    @classmethod
    def from_json(cls, text: str | bytes, name: str = "problem") -> "Problem":
        """Reads the text of a problem file, which messages call `name`."""
        problem = cls.__new__(cls)
        problem._read(text.encode(errors="surrogatepass") if isinstance(text, str) else text, name)
        return problem

    def _read(self, text: bytes, name: str) -> None:
        """Sets every field from what the library has read, so that the two cannot differ."""
        self._handle: Handle
        vars(self)["_handle"] = new_handle(c.flotilla_problem_new, c.flotilla_problem_free,
                                           text, len(text), c_string(name, "name"))
        file = self.to_dict()
        vars(self).update(
            {key: _frozen(key, file.get(key, [])) for key in _PROBLEM_LISTS},
            column=Column(**file["column"]), min_line_width=file["min_line_width"],
            rules=MappingProxyType(file.get("rules", {})), name=file["name"],
            meta=MappingProxyType(file.get("meta", {})))

    @cached_property
    def words(self) -> int:
        """How many words the text has, in its paragraphs' own wordings."""
        return sum(len(paragraph.widths) for paragraph in self.paragraphs)

    @cached_property
    def digest(self) -> str:
        """A hash of all that a solver sees, as results and certificates record it."""
        return str(json_of(c.flotilla_problem_digest(self._handle)))

    def replace(self, **changes: Any) -> "Problem":
        """A problem like this one, with other values in the named fields."""
        return dataclasses.replace(self, **changes)

    def to_json(self) -> str:
        """The text of its file."""
        return text_of(c.flotilla_problem_json(self._handle)).decode()

    def to_dict(self) -> dict[str, Any]:
        """Its file, as plain dicts and lists."""
        return dict(json.loads(self.to_json()))

    def save(self, path: FilePath) -> None:
        """Writes its file, whole or not at all."""
        write_whole(path, self.to_json())

    def __hash__(self) -> int:
        return hash(self.digest)

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        return f"<Problem {self.name!r}: {self.words} words, {len(self.floats)} floats>"


def require_problem(given: object) -> None:
    if not isinstance(given, Problem):
        raise TypeError(f"expected a Problem, as load gives, but found {given!r:.60}")


_PROBLEM_LISTS = ("paragraphs", "floats", "notes", "whitespace")
_PARTS = {"paragraphs": Paragraph, "wordings": Wording, "floats": Float, "sizes": FloatSize,
          "notes": Note}


def _frozen(key: str, value: Any) -> Any:
    """A field of the file, with tuples for its lists and the classes above for its objects."""
    if key in _PARTS:
        return tuple(_PARTS[key](**{name: _frozen(name, each) for name, each in part.items()})
                     for part in value)
    if key == "whitespace":
        return tuple(map(tuple, value))
    return tuple(value) if isinstance(value, list) else value
