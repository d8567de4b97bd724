"""A real document, reduced to what every program can be given alike.

Pandoc reads it. Its headings, paragraphs and lines of code become plain words, and each picture a
grey box of its shape. A figure's reference is a word added where the picture stood.
"""

import json
import re
import subprocess
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from article import COLUMN_HEIGHT, COLUMN_WIDTH, TEXT_WIDTH, Article, Figure, Heading
from PIL import Image  # type: ignore[import]

# Debian's English articles and manuals in the corpus that have 13 figures or more.
NAMES = ["debian-install", "fltk-fluid", "hugin-aberration", "hugin-projections", "kicad-tutorial",
         "maxima-draw", "maxima-plotting", "sqlite-commit", "sqlite-planner"]
LEAST_PIXELS = 100
# As `layout` decides which figures span.
WIDE_PIXELS = 590
WIDE_SHAPE = 1.45
TEXT_BLOCKS = {"Para", "Plain", "Header", "CodeBlock"}


def plain_words(text: str) -> list[str]:
    """With nothing that is markup to any of the programs, and none too long for a line."""
    return re.findall(r"[A-Za-z0-9]{1,20}[,.:;?]?", text)


class Reader:
    def __init__(self, folder: Path, spanning: bool) -> None:
        self.folder = folder
        self.spanning = spanning
        self.article = Article([], [])
        self.words: list[str] = []
        self.figures: list[Figure] = []

    def visit(self, node: Any) -> None:
        if isinstance(node, list):
            for each in node:
                self.visit(each)
        elif isinstance(node, dict):
            kind, content = node["t"], node.get("c")
            if kind == "Str":
                self.words += plain_words(node["c"])
            elif kind in ("Code", "CodeBlock"):
                self.words += plain_words(node["c"][1])
            elif kind == "Image":
                self.add_figure(self.folder / unquote(node["c"][2][0]))
            else:
                self.visit(content)
            if kind in TEXT_BLOCKS:
                self.end_block(kind == "Header")

    def add_figure(self, file: Path) -> None:
        if file.suffix == ".svg" or not file.is_file():
            return
        with Image.open(file) as image:
            width, height = image.size
        if min(width, height) < LEAST_PIXELS:
            return
        spans = self.spanning and width >= WIDE_PIXELS and width / height >= WIDE_SHAPE
        points = (TEXT_WIDTH if spans else COLUMN_WIDTH) * height / width
        self.figures.append(Figure(len(self.article.figures) + 1, spans,
                                   round(min(points, COLUMN_HEIGHT / 2))))
        self.article.figures.append(self.figures[-1])

    def end_block(self, is_heading: bool) -> None:
        blocks = self.article.paragraphs
        if is_heading and self.words:
            blocks.append(Heading(sum(isinstance(each, Heading) for each in blocks) + 1,
                                  " ".join(self.words)))
        elif self.words:
            blocks.append([*self.words])
        if self.figures:
            if blocks and isinstance(blocks[-1], list):
                blocks[-1] += self.figures
            else:
                blocks.append([*self.figures])
        self.words, self.figures = [], []


def read_real(document: Path, spanning: bool) -> Article:
    tree = subprocess.run(["pandoc", "--sandbox", "-f", "html", "-t", "json"], check=True,
                          input=document.read_text(errors="replace"), text=True,
                          capture_output=True).stdout
    reader = Reader(document.parent, spanning)
    reader.visit(json.loads(tree)["blocks"])
    # The first is the title, which only some programs would lift out of the columns.
    blocks = reader.article.paragraphs
    blocks.remove(next(each for each in blocks if isinstance(each, Heading)))
    return reader.article
