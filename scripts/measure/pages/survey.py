"""Lays documents out on A4, and reads from the PDFs how many figures left their sections and how
much of the columns is blank.

A figure's own section is the one that it stands in with --fig-pos H, where nothing floats. Options
after -- go to `flotilla layout`.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from bisect import bisect
from pathlib import Path
from typing import Any, NamedTuple

import pypdf
from article import MARGIN, PAGE_HEIGHT, PAGE_WIDTH
from blank import blank_space

MANIFEST = Path(__file__).resolve().parents[3] / "corpora/problems/real/manifest.tsv"
RUNNING_HEAD = 40.0
POINTS_PER_UNIT = 1 / 16
RIGHT_TO_LEFT = {"ar", "fa", "he"}


class Spot(NamedTuple):
    """Spots sort in the order of reading."""
    page: int
    column: int
    top: float


def columns_top(pdf: Path) -> float:
    return MARGIN + RUNNING_HEAD * ("/Title" in (pypdf.PdfReader(pdf).metadata or {}))


def sections_of_figures(pdf: Path, mirrored: bool) -> dict[str, int]:
    """How many headings come before each figure, by the PDF's bookmarks and link targets.

    A figure across the page comes after the headings above it in both columns. A target has no
    width, so which figures those are is taken from the layout file.
    """
    reader = pypdf.PdfReader(pdf)
    top = columns_top(pdf)
    wide = [(each["column"] // 2, top + each["top"] * POINTS_PER_UNIT - 1,
             each["box"]["height"] * POINTS_PER_UNIT)
            for each in json.loads(pdf.with_suffix(".json").read_text())["floats"]
            if each["style"] == "gap"]

    def spot(target: Any) -> Spot:
        on_the_right = float(target.left) > PAGE_WIDTH / 2
        return Spot(reader.get_destination_page_number(target), int(on_the_right != mirrored),
                    PAGE_HEIGHT - float(target.top))

    def flattened(outline: Any) -> list[Spot]:
        if not isinstance(outline, list):
            return [spot(outline)]
        return [each for entry in outline for each in flattened(entry)]

    headings = sorted(flattened(reader.outline))

    def section(figure: Spot) -> int:
        if any(page == figure.page and 0 <= figure.top - start < height
               for page, start, height in wide):
            return sum((each.page, each.top) < (figure.page, figure.top) for each in headings)
        return bisect(headings, figure)

    return {name: section(spot(target))
            for name, target in reader.named_destinations.items() if name.startswith("figure-")}


def lay_out(flotilla: Path, document: Path, pdf: Path, options: list[str]) -> bool:
    """Whether the layout was proved optimal."""
    done = subprocess.run([str(flotilla), "layout", str(document), "-o", str(pdf),
                           "--layout-file", str(pdf.with_suffix(".json")), *options],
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
    parser.add_argument("layout_options", nargs="*", metavar="OPTION")
    options = parser.parse_args()
    documents = corpus(options.documents, options.saved)
    if unknown := set(options.only or []) - {name for name, _, _ in documents}:
        parser.error(f"there is no document called {min(unknown)}; does it need --saved?")

    print("| Document | Pages | Figures | Out of section | Blank | Proved |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    rows: list[tuple[float, ...]] = []

    def show(name: str, row: tuple[float, ...]) -> None:
        pages, figures, strays, holes, columns, proved = row
        print(f"| {name} | {pages} | {figures} | {strays} | {holes / columns:.1%} | {proved} |",
              flush=True)

    with tempfile.TemporaryDirectory() as scratch:
        pdf = Path(scratch, "pages.pdf")
        for name, document, mirrored in documents:
            if options.only and name not in options.only:
                continue
            lay_out(options.flotilla, document, pdf, ["--fig-pos", "H", "-a", "greedy"])
            own = sections_of_figures(pdf, mirrored)
            proved = lay_out(options.flotilla, document, pdf, options.layout_options)
            found = sections_of_figures(pdf, mirrored)
            strays = sum(found.get(figure) != section for figure, section in own.items())
            blank = blank_space(pdf, columns_top(pdf))
            rows.append((blank.pages, len(own), strays, blank.holes, blank.columns, int(proved)))
            show(name, rows[-1])
    show(f"all {len(rows)}", tuple(map(sum, zip(*rows))))


if __name__ == "__main__":
    main()
