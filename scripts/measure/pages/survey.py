"""Lays documents out on A4, and reads from the PDFs how many figures left their sections and how
much of the columns is blank.

A figure's own section is the one that it stands in where nothing is free to float. Options
after -- go to `flotilla layout`.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from bisect import bisect
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

import pypdf
from article import MARGIN, PAGE_HEIGHT, PAGE_WIDTH
from blank import LEAST_HOLE, Blank, blank_space

MANIFEST = Path(__file__).resolve().parents[3] / "corpora/problems/real/manifest.tsv"
RUNNING_HEAD = 40.0
POINTS_PER_UNIT = 1 / 16
RIGHT_TO_LEFT = {"ar", "fa", "he"}
NOTHING_FLOATS = "--fig-pos H --columns 1 --hole-penalty 0 --blank-penalty 0 -a beam-32".split()


class Spot(NamedTuple):
    """Spots sort in the order of reading."""
    page: int
    column: int
    top: float


def columns_top(pdf: Path) -> float:
    return MARGIN + RUNNING_HEAD * ("/Title" in (pypdf.PdfReader(pdf).metadata or {}))


def landmarks(pdf: Path, column_at: Callable[[float], int]) -> tuple[list[Spot], dict[str, Spot]]:
    """The headings and the figures, by the PDF's bookmarks and link targets."""
    reader = pypdf.PdfReader(pdf)

    def spot(target: Any) -> Spot:
        return Spot(reader.get_destination_page_number(target), column_at(float(target.left)),
                    PAGE_HEIGHT - float(target.top))

    def flattened(outline: Any) -> list[Spot]:
        if not isinstance(outline, list):
            return [spot(outline)]
        return [each for entry in outline for each in flattened(entry)]

    return sorted(flattened(reader.outline)), {
        name: spot(target)
        for name, target in reader.named_destinations.items() if name.startswith("figure-")}


def count_strays(pdf: Path, mirrored: bool, own_sections: dict[str, int]) -> tuple[int, int]:
    """The figures that are out of their sections, and those that are over a page from them.

    A figure across the page is in its section on any page that shows part of it. A target has no
    width, so which figures those are is taken from the layout file.
    """
    headings, figures = landmarks(pdf, lambda left: int((left > PAGE_WIDTH / 2) != mirrored))
    top = columns_top(pdf)
    wide = [(each["column"] // 2, top + each["top"] * POINTS_PER_UNIT - 1,
             each["box"]["height"] * POINTS_PER_UNIT)
            for each in json.loads(pdf.with_suffix(".json").read_text())["floats"]
            if each["style"] == "gap"]
    first_pages = [0, *(each.page for each in headings), sys.maxsize]
    strays = far = 0
    for name, section in own_sections.items():
        figure = figures[name]
        away = max(first_pages[section] - figure.page, figure.page - first_pages[section + 1])
        spans = any(page == figure.page and 0 <= figure.top - start < height
                    for page, start, height in wide)
        strays += away > 0 if spans else bisect(headings, figure) != section
        far += away > 1
    return strays, far


def chapter_ends(problem: Any, layout: Any) -> set[int]:
    """The columns that a forced break cuts short or skips."""
    paragraphs = problem["paragraphs"]
    column_of = {line["first_word"]: line["column"] for line in layout["lines"]}
    filled = [each["column"] for each in layout["lines"] + layout["floats"]]
    ends: set[int] = set()
    for paragraph, word in zip(paragraphs[1:], accumulate(len(p["widths"]) for p in paragraphs)):
        if "break_before" in paragraph:
            last = max((column for column in filled if column < column_of[word]), default=0)
            ends.update(range(last, column_of[word]))
    return ends


def count_holes(pdf: Path, mirrored: bool, blank: Blank) -> tuple[int, int]:
    """The columns that are a quarter blank between the layout's boxes, and by ink."""
    problem, layout = (json.loads(pdf.with_suffix(suffix).read_text())
                       for suffix in (".problem", ".json"))
    height = problem["column"]["height"]
    bands = [[(height, height)] for _ in range(len(blank.shares) + 2)]
    for each in layout["lines"] + layout["floats"] + layout.get("note_lines", []):
        bottom = each["top"] + each["box"]["height"] if "box" in each else height
        spans = "box" in each and each["box"]["width"] > problem["column"]["width"]
        for column in range(1 + spans):
            bands[each["column"] + column].append((each["top"], bottom))

    def share_between_boxes(column: int) -> float:
        tops, bottoms = zip(*sorted(bands[column]))
        gaps = [top - filled for top, filled in zip(tops, accumulate(bottoms, max, initial=0))]
        return float(sum(gap for gap in gaps if gap * POINTS_PER_UNIT > LEAST_HOLE) / height)

    columns = set(range(len(blank.shares))) - chapter_ends(problem, layout)
    return (sum(share_between_boxes(column) >= 0.25 for column in columns),
            sum(blank.shares[column ^ mirrored] >= 0.25 for column in columns))


def lay_out(flotilla: Path, document: Path, pdf: Path, options: list[str]) -> bool:
    """Whether the layout was proved optimal."""
    done = subprocess.run([str(flotilla), "layout", str(document), "-o", str(pdf),
                           "--layout-file", str(pdf.with_suffix(".json")),
                           "--problem-file", str(pdf.with_suffix(".problem")), *options],
                          capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{document} could not be laid out:\n{done.stderr}")
    return "checked, proved optimal" in done.stdout


def corpus(fetched: Path, saved: Path | None) -> list[tuple[str, Path, bool]]:
    """Each document's name and file, and whether it runs from right to left."""
    found = []
    with MANIFEST.open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            name, mirrored = row["name"], row["language"] in RIGHT_TO_LEFT
            if row["source"].startswith("debian:"):
                found.append((name, fetched / name / f"{name}.html", mirrored))
            elif saved:
                found.append((name, saved / row["saved_as"], mirrored))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/measure/survey-pages", description=__doc__)
    parser.add_argument("--flotilla", type=Path, required=True, help="the program to run")
    parser.add_argument("--documents", type=Path, required=True, metavar="DIR",
                        help="where 'scripts/corpus fetch' put Debian's documents")
    parser.add_argument("--saved", type=Path, metavar="DIR",
                        help="the folder of the corpus's other documents")
    parser.add_argument("--only", action="append", metavar="NAME", help="may be repeated")
    parser.add_argument("--instead", type=Path, action="append", metavar="FILE",
                        help="a document to survey in place of the corpus; may be repeated")
    parser.add_argument("layout_options", nargs="*", metavar="OPTION")
    options = parser.parse_args()
    documents = ([(file.stem, file, False) for file in options.instead] if options.instead
                 else corpus(options.documents, options.saved))
    if unknown := set(options.only or []) - {name for name, _, _ in documents}:
        parser.error(f"there is no document called {min(unknown)}; does it need --saved?")

    print("| Document | Pages | Figures | Out of section | Over a page away | Holes | By ink "
          "| Blank | Proved |")
    print("| --- |" + " ---: |" * 8)
    rows: list[tuple[float, ...]] = []

    def show(name: str, row: tuple[float, ...]) -> None:
        *counts, blank, columns, proved = row
        print(f"| {name} | {' | '.join(map(str, counts))} | {blank / columns:.1%} | {proved} |",
              flush=True)

    with tempfile.TemporaryDirectory() as scratch:
        pdf = Path(scratch, "pages.pdf")
        for name, document, mirrored in documents:
            if options.only and name not in options.only:
                continue
            lay_out(options.flotilla, document, pdf, NOTHING_FLOATS)
            headings, figures = landmarks(pdf, lambda left: 0)
            own = {figure: bisect(headings, spot) for figure, spot in figures.items()}
            proved = lay_out(options.flotilla, document, pdf, options.layout_options)
            blank = blank_space(pdf, columns_top(pdf))
            rows.append((blank.pages, len(own), *count_strays(pdf, mirrored, own),
                         *count_holes(pdf, mirrored, blank), blank.holes, blank.columns,
                         int(proved)))
            show(name, rows[-1])
    show(f"all {len(rows)}", tuple(map(sum, zip(*rows))))


if __name__ == "__main__":
    main()
