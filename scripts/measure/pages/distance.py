"""Where figures stand, against their references and sections, as read from a PDF."""

import math
import re
import subprocess
from pathlib import Path

from article import COLUMN_HEIGHT, MARGIN, PAGE_WIDTH, Article, Figure, Heading

# From the foot of a picture to the top of its caption's box, to within two points in each program.
ABOVE_CAPTION = 4.0
WORD = re.compile(r'<word xMin="([\d.]+)" yMin="([\d.]+)"[^>]*>((?:FIG|REF|SEC)\d+)</word>')


def marker_positions(pdf: Path) -> dict[str, float]:
    """In column heights along the columns, as the model measures them."""
    boxes = subprocess.run(["pdftotext", "-bbox", str(pdf), "-"], check=True, text=True,
                           capture_output=True).stdout
    positions = {}
    for page, words in enumerate(boxes.split("<page ")[1:]):
        for left, top, marker in WORD.findall(words):
            column = 2 * page + (float(left) > PAGE_WIDTH / 2)
            positions[marker] = column + max(0.0, float(top) - MARGIN) / COLUMN_HEIGHT
    return positions


def summed_distance(article: Article, positions: dict[str, float]) -> float:
    """From each figure's top to its reference's line. Raises KeyError if a marker is lost."""
    return sum(abs(positions[figure.marker] - (figure.height + ABOVE_CAPTION) / COLUMN_HEIGHT
                   - positions[figure.reference])
               for figure in article.figures)


def page_turns(article: Article, positions: dict[str, float]) -> int:
    return sum(abs(int(positions[figure.marker] // 2 - positions[figure.reference] // 2))
               for figure in article.figures)


def out_of_section(article: Article, positions: dict[str, float]) -> int:
    """A figure across the page is in its section on any page that shows part of it."""
    starts = [0.0, *(positions[each.marker] for each in article.paragraphs
                     if isinstance(each, Heading)), math.inf]

    def strays(figure: Figure, section: int) -> bool:
        start, end, place = starts[section], starts[section + 1], positions[figure.marker]
        if not figure.spans:
            return not start <= place < end
        page_top = place // 2 * 2
        return start >= page_top + 2 or end < page_top

    section = count = 0
    for block in article.paragraphs:
        if isinstance(block, Heading):
            section += 1
        else:
            count += sum(strays(item, section) for item in block if isinstance(item, Figure))
    return count
