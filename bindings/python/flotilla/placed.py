"""The parts of a layout. Their fields are those of the layout file, in docs/formats.md."""

from typing import NamedTuple

from .problem import Style


class Box(NamedTuple):
    """A rectangle, with `x` measured from the left edge of column 0."""

    x: int
    y: int
    width: int
    height: int


class Line(NamedTuple):
    """A count of `words` from `first_word` on. Its box is its whole room."""

    column: int
    top: int
    first_word: int
    words: int
    after_short_column: bool = False
    box: Box | None = None


class PlacedFloat(NamedTuple):
    """Where a float stands. `size` is 0 for its own size, or k for `sizes[k - 1]`."""

    column: int
    top: int
    style: Style
    size: int = 0
    after_short_column: bool = False
    box: Box | None = None


class NoteLine(NamedTuple):
    """Where one line of a footnote stands."""

    column: int
    top: int


class Stats(NamedTuple):
    """What a search took, counted as in the paper's Tables 3 and 4."""

    pushes: int = 0
    pops: int = 0
    expands: int = 0
    seconds: float = 0
    peak_bytes: int = 0
