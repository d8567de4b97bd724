"""How much of a PDF's two columns is blank, as read from pictures of its pages."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from article import COLUMN_WIDTH, GAP, LEADING, MARGIN, PAGE_HEIGHT

POINTS_PER_PIXEL = 2
# Less than this is the ordinary space round a heading or a figure.
LEAST_HOLE = 2 * LEADING
PAPER = 250
HEADER = re.compile(rb"P5\s(\d+)\s(\d+)\s255\s")


@dataclass(frozen=True)
class Blank:
    """Heights are in points."""
    pages: int
    holes: float
    columns: float
    shares: list[float]  # of each column before the last page


def pictures_of(pdf: Path) -> list[list[bytes]]:
    """The rows of grey pixels of each page."""
    data = subprocess.run(["pdftoppm", "-gray", "-r", str(72 / POINTS_PER_PIXEL), str(pdf)],
                          check=True, capture_output=True).stdout
    pages, start = [], 0
    while header := HEADER.match(data, start):
        width, height = int(header[1]), int(header[2])
        start = header.end() + width * height
        pages.append([data[row:row + width] for row in range(header.end(), start, width)])
    return pages


def blank_space(pdf: Path, top: float = MARGIN) -> Blank:
    """A hole is a band across a column with no ink. What follows the document's end is none."""
    def pixels(start: float, end: float) -> slice:
        return slice(round(start / POINTS_PER_PIXEL), round(end / POINTS_PER_PIXEL))

    pages = pictures_of(pdf)
    holes = columns = 0
    shares = []
    for page in pages:
        for left in (MARGIN, MARGIN + COLUMN_WIDTH + GAP):
            across = pixels(left, left + COLUMN_WIDTH)
            rows = "".join(" " if min(row[across]) >= PAPER else "#"
                           for row in page[pixels(top, PAGE_HEIGHT - MARGIN)])
            if page is pages[-1]:
                rows = rows.rstrip()
            columns += len(rows)
            blank = sum(len(band) for band in rows.split("#")
                        if len(band) * POINTS_PER_PIXEL > LEAST_HOLE)
            holes += blank
            if page is not pages[-1]:
                shares.append(blank / len(rows))
    return Blank(len(pages), holes * POINTS_PER_PIXEL, columns * POINTS_PER_PIXEL, shares)
