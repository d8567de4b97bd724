"""Seeded articles, and the page on which every program sets them. Lengths are in points."""

import random
import struct
import zlib
from dataclasses import dataclass

PAGE_WIDTH = 595.276
PAGE_HEIGHT = 841.89
MARGIN = 45.0
GAP = 15.0
FONT_SIZE = 10.0
LEADING = 12.5
CAPTION_SIZE = 7.6
TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN
COLUMN_WIDTH = (TEXT_WIDTH - GAP) / 2
COLUMN_HEIGHT = PAGE_HEIGHT - 2 * MARGIN

WORDS = 6000
FIGURES = 18
SPANNING_SHARE = 1 / 3
VOCABULARY = """a an as at be by in is it of on or to we and are but for has its not one the was
    boat calm deep from have into keel mast more over rope sail ship than that tide when wind with
    about after coast light north ocean other shore south their there water where which while would
    anchor before course island passage between channel current harbour morning through weather
    distance sounding together direction navigation""".split()


@dataclass(frozen=True)
class Figure:
    number: int
    spans: bool
    height: float

    @property
    def width(self) -> float:
        return TEXT_WIDTH if self.spans else COLUMN_WIDTH

    @property
    def marker(self) -> str:
        """The first word of its caption."""
        return f"FIG{self.number:02}"

    @property
    def reference(self) -> str:
        """The word in the text that refers to it."""
        return f"REF{self.number:02}"


@dataclass(frozen=True)
class Heading:
    number: int
    text: str

    @property
    def marker(self) -> str:
        """Its first word."""
        return f"SEC{self.number:02}"


# A figure among the words stands for its reference.
Paragraph = list[str | Figure]


@dataclass(frozen=True)
class Article:
    paragraphs: list[Paragraph | Heading]
    figures: list[Figure]


def generate(seed: int, spanning: bool) -> Article:
    """The two articles of a seed have the same text and references."""
    rng = random.Random(seed)
    words: Paragraph = [rng.choice(VOCABULARY) for _ in range(WORDS)]
    wide = set(rng.sample(range(FIGURES), round(FIGURES * SPANNING_SHARE)))
    figures = [Figure(k + 1, spanning and k in wide, rng.randrange(90, 250))
               for k in range(FIGURES)]
    for figure, place in zip(figures, sorted(rng.sample(range(WORDS), FIGURES))):
        words[place] = figure
    paragraphs: list[Paragraph | Heading] = []
    while words:
        length = max(20, round(rng.lognormvariate(4.4, 0.45)))
        paragraphs.append(words[:length])
        words = words[length:]
    return Article(paragraphs, figures)


def grey_png() -> bytes:
    """A small picture that each program stretches to a figure's size."""
    def chunk(kind: bytes, data: bytes) -> bytes:
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))

    side = 16
    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
            + chunk(b"IDAT", zlib.compress((b"\0" + b"\xc8" * side) * side))
            + chunk(b"IEND", b""))
