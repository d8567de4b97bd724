"""Sets the same articles in pdflatex, Typst, Chromium and Flotilla, and compares them.

Each peer is tried under several settings, and is reported under the one that gave it the least
distance; on real documents, also under the one with the least blank space. There each has a barrier
before every heading. Times are of the whole program, from its start to its PDF.
"""

import argparse
import operator
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import sources
from article import MARGIN, Article, generate, grey_png
from blank import Blank, blank_space
from distance import marker_positions, out_of_section, page_turns, summed_distance
from real import NAMES, read_real

PROGRAMS = ["pdflatex", "typst", "chromium", "flotilla"]


@dataclass(frozen=True)
class Entrant:
    program: str
    setting: str
    file: str
    source: Callable[[Article], str]
    command: list[str]


@dataclass(frozen=True)
class Score:
    """Of one article."""
    distance: float
    strays: int
    turns: int
    blank: Blank
    seconds: float
    cpu_seconds: float


@dataclass(frozen=True)
class Row:
    aims: list[float]  # a setting is shown if it is the least in one of them
    cells: str


def chromium_command() -> list[str]:
    return ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--user-data-dir=profile", "--no-pdf-header-footer", "--print-to-pdf=article.pdf",
            *(["--no-sandbox"] if os.geteuid() == 0 else []), "article.html"]


def entrants(flotilla: Path) -> list[Entrant]:
    places = {"at": "at the reference", "before": "before its paragraph",
              "after": "after its paragraph",
              "mixed": "at the reference, but a spanning one before its paragraph"}
    found = [Entrant("pdflatex", f"[!htbp], {place}", "article.tex",
                     partial(sources.latex, where=where),
                     ["pdflatex", "-interaction=batchmode", "article.tex"])
             for where, place in places.items()]
    for floating, where in [(True, "at"), (True, "mixed"), (False, "before"), (False, "after")]:
        setting = f"{'floats' if floating else 'in the flow'}, {places[where]}"
        found.append(Entrant("typst", setting, "article.typ",
                             partial(sources.typst, where=where, floating=floating),
                             ["typst", "compile", "article.typ"]))
        found.append(Entrant("chromium", setting, "article.html",
                             partial(sources.chromium, where=where, floating=floating),
                             chromium_command()))
    found.append(Entrant("flotilla", "defaults", "article.html", sources.flotilla,
                         [str(flotilla), "layout", "article.html", "--margin", f"{MARGIN}pt",
                          "-o", "article.pdf"]))
    return found


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def score(entrant: Entrant, article: Article, folder: Path) -> Score:
    pdf = folder / "article.pdf"
    (folder / entrant.file).write_text(entrant.source(article))
    pdf.unlink(missing_ok=True)
    start, cpu_start = time.perf_counter(), children_cpu_seconds()
    run = subprocess.run(entrant.command, cwd=folder, capture_output=True, text=True)
    seconds, cpu_seconds = time.perf_counter() - start, children_cpu_seconds() - cpu_start
    if run.returncode != 0 or not pdf.exists():
        sys.exit(f"{entrant.program} ({entrant.setting}) failed:\n{run.stdout}{run.stderr}")
    positions = marker_positions(pdf)
    try:
        return Score(summed_distance(article, positions), out_of_section(article, positions),
                     page_turns(article, positions), blank_space(pdf), seconds, cpu_seconds)
    except KeyError as lost:
        sys.exit(f"{entrant.program} ({entrant.setting}) lost the word {lost}")


def medians(scores: list[Score]) -> Row:
    distance = statistics.median(each.distance for each in scores)
    seconds = statistics.median(each.seconds for each in scores)
    cpu_seconds = statistics.median(each.cpu_seconds for each in scores)
    return Row([distance], f"{distance:.2f} | {seconds:.2f} | {cpu_seconds:.2f}")


def totals(scores: list[Score]) -> Row:
    distance, strays, turns, holes, columns, pages = map(sum, zip(
        *((each.distance, each.strays, each.turns, each.blank.holes, each.blank.columns,
           each.blank.pages) for each in scores)))
    return Row([distance, holes / columns],
               f"{distance:.1f} | {strays} | {turns} | {holes / columns:.1%} | {pages}")


def print_table(headers: list[str], articles_with: Callable[[bool], list[Article]],
                summary: Callable[[list[Score]], Row], field: list[Entrant],
                all_settings: bool) -> None:
    print(f"| Figures | Program | Setting | {' | '.join(headers)} |")
    print("| --- | --- | --- |" + " ---: |" * len(headers))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / sources.IMAGE).write_bytes(grey_png())
        for spanning in (False, True):
            articles = articles_with(spanning)
            wide = sum(figure.spans for each in articles for figure in each.figures)
            figures = f"{sum(len(each.figures) for each in articles)}, {wide} spanning"
            for program in PROGRAMS:
                rows = {entrant.setting: summary([score(entrant, one, folder) for one in articles])
                        for entrant in field if entrant.program == program}
                least = [min(aim) for aim in zip(*(row.aims for row in rows.values()))]
                for setting, row in sorted(rows.items(), key=lambda entry: entry[1].aims):
                    is_best = any(map(operator.eq, row.aims, least))
                    if all_settings or is_best:
                        print(f"| {figures} | {program} | {setting} | {row.cells} |", flush=True)
    print()


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/measure/peers", description=__doc__)
    parser.add_argument("--flotilla", type=Path, required=True, help="the program to run")
    parser.add_argument("--seeds", type=int, default=10, help="articles of each kind (default: 10)")
    parser.add_argument("--documents", type=Path, required=True, metavar="DIR",
                        help="where 'scripts/corpus fetch' put Debian's documents")
    parser.add_argument("--kind", choices=["generated", "real"], help="default: both")
    parser.add_argument("--only", choices=PROGRAMS, action="append", help="may be repeated")
    parser.add_argument("--all-settings", action="store_true", help="not only each one's best")
    options = parser.parse_args()
    if options.seeds < 1:
        parser.error("--seeds must be 1 or more")
    programs = options.only or PROGRAMS
    for program in programs:
        if program != "flotilla" and not shutil.which(program):
            parser.error(f"{program} is not on the PATH: install it, or choose others with --only")

    field = [each for each in entrants(options.flotilla.resolve()) if each.program in programs]
    if options.kind != "real":
        print_table(["Distance (column heights)", "Time (s)", "CPU time (s)"],
                    lambda wide: [generate(seed + 1, wide) for seed in range(options.seeds)],
                    medians, field, options.all_settings)
    if options.kind != "generated":
        files = [options.documents / name / f"{name}.html" for name in NAMES]
        if missing := [file for file in files if not file.is_file()]:
            sys.exit(f"There is no {missing[0]}: run 'scripts/corpus fetch {options.documents}'.")
        print_table(["Distance (column heights)", "Out of section", "Page turns", "Blank", "Pages"],
                    lambda wide: [read_real(file, wide) for file in files],
                    totals, field, options.all_settings)


if __name__ == "__main__":
    main()
