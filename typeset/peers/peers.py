"""Sets the same articles in pdflatex, Typst, Chromium and Flotilla, and compares them.

Each peer is tried under several settings, and is reported under the one that gave it the least
distance. Times are of the whole program, from its start to its PDF.
"""

import argparse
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
from distance import summed_distance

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
    entrant: Entrant
    distance: float
    seconds: float
    cpu_seconds: float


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


def score(entrant: Entrant, articles: list[Article], folder: Path) -> Score:
    """Medians over the articles."""
    distances, times, cpu_times = [], [], []
    pdf = folder / "article.pdf"
    for article in articles:
        (folder / entrant.file).write_text(entrant.source(article))
        pdf.unlink(missing_ok=True)
        start, cpu_start = time.perf_counter(), children_cpu_seconds()
        run = subprocess.run(entrant.command, cwd=folder, capture_output=True, text=True)
        times.append(time.perf_counter() - start)
        cpu_times.append(children_cpu_seconds() - cpu_start)
        if run.returncode != 0 or not pdf.exists():
            sys.exit(f"{entrant.program} ({entrant.setting}) failed:\n{run.stdout}{run.stderr}")
        try:
            distances.append(summed_distance(article, pdf))
        except KeyError as lost:
            sys.exit(f"{entrant.program} ({entrant.setting}) lost the word {lost}")
    return Score(entrant, statistics.median(distances), statistics.median(times),
                 statistics.median(cpu_times))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/peers", description=__doc__)
    parser.add_argument("--flotilla", type=Path, required=True, help="the program to run")
    parser.add_argument("--seeds", type=int, default=10, help="articles of each kind (default: 10)")
    parser.add_argument("--only", choices=PROGRAMS, action="append", help="may be repeated")
    parser.add_argument("--all-settings", action="store_true", help="not only each one's best")
    options = parser.parse_args()
    if options.seeds < 1:
        parser.error("--seeds must be 1 or more")
    programs = options.only or PROGRAMS
    for program in programs:
        if program != "flotilla" and not shutil.which(program):
            parser.error(f"{program} is not on the PATH: install it, or choose others with --only")

    print("| Figures | Program | Setting | Distance (column heights) | Time (s) | CPU time (s) |")
    print("| --- | --- | --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / sources.IMAGE).write_bytes(grey_png())
        for spanning in (False, True):
            articles = [generate(seed, spanning) for seed in range(1, options.seeds + 1)]
            for program in programs:
                scores = sorted((score(entrant, articles, folder)
                                 for entrant in entrants(options.flotilla.resolve())
                                 if entrant.program == program), key=lambda s: s.distance)
                for each in scores if options.all_settings else scores[:1]:
                    print(f"| {'some span' if spanning else 'one column'} | {program} | "
                          f"{each.entrant.setting} | {each.distance:.2f} | {each.seconds:.2f} | "
                          f"{each.cpu_seconds:.2f} |",
                          flush=True)


if __name__ == "__main__":
    main()
