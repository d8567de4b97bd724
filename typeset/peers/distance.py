"""How far figures stand from their references, as read from a PDF."""

import re
import subprocess
from pathlib import Path

from article import COLUMN_HEIGHT, MARGIN, PAGE_WIDTH, Article

# From the foot of a picture to the top of its caption's box, to within two points in each program.
ABOVE_CAPTION = 4.0
WORD = re.compile(r'<word xMin="([\d.]+)" yMin="([\d.]+)"[^>]*>((?:FIG|REF)\d\d)</word>')


def marker_positions(pdf: Path) -> dict[str, float]:
    """In column heights along the columns, as the model measures them."""
    boxes = subprocess.run(["pdftotext", "-bbox", str(pdf), "-"], check=True, text=True,
                           capture_output=True).stdout
    positions = {}
    for page, words in enumerate(boxes.split("<page ")[1:]):
        for left, top, marker in WORD.findall(words):
            column = 2 * page + (float(left) > PAGE_WIDTH / 2)
            positions[marker] = column + (float(top) - MARGIN) / COLUMN_HEIGHT
    return positions


def summed_distance(article: Article, pdf: Path) -> float:
    """From each figure's top to its reference's line. Raises KeyError if a marker is lost."""
    positions = marker_positions(pdf)
    return sum(abs(positions[figure.marker] - (figure.height + ABOVE_CAPTION) / COLUMN_HEIGHT
                   - positions[figure.reference])
               for figure in article.figures)
