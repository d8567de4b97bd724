"""Small papers for the tests of `flotilla latex`, and an independent reading of their PDFs."""

import random
import re
import shutil
import subprocess
from collections import Counter
from typing import Any

from program import ProgramTest

WORDS = ("the of and a to in is that for it as with on by this at from or an be tide boat anchor "
         "harbour channel sounding forecast current weather passage compass").split()


def prose(paragraphs: int, seed: int = 0) -> str:
    """Paragraphs of about eight lines in a narrow column."""
    dice = random.Random(seed * 1000 + paragraphs)
    return "".join(" ".join(dice.choices(WORDS, k=80)) + ".\n\n" for _ in range(paragraphs))


def cite(name: str, command: str = "ref") -> str:
    return rf"See \mbox{{cite{name} \{command}{{{name}}}}}." + "\n\n"


def figure(name: str, height: int = 90, kind: str = "figure", place: str = "",
           more: str = "") -> str:
    return (rf"\begin{{{kind}}}{place}\centering\rule{{3cm}}{{{height}pt}}{more}"
            rf"\caption{{float{name}}}\label{{{name}}}\end{{{kind}}}" + "\n\n")


def paper(body: str, preamble: str = "", head: str = "[twocolumn]{article}",
          title: str = "") -> str:
    return (f"\\documentclass{head}\n{preamble}\n\\begin{{document}}\n{title}\n{body}"
            "\\end{document}\n")


def late_wide_figure(name: str = "wide") -> str:
    """LaTeX puts it on the page after its reference."""
    return prose(15) + cite(name) + figure(name, kind="figure*") + prose(14)


def far_figure(name: str = "far", before: int = 9, between: str = "", **options: Any) -> str:
    """Its source is over a page after its reference."""
    return prose(before) + cite(name) + prose(8) + between + prose(8, 1) + figure(name, **options)


class LatexTest(ProgramTest):
    def place(self, source: str, *options: object, status: int = 0) -> Any:
        self.write("paper.tex", source)
        summary = self.json_from("latex", "paper.tex", "--json", *options, status=status)
        self.assertEqual((self.folder / "paper.tex").read_text(), source)
        self.assert_sound_pdf("paper.pdf")
        return summary

    def pdf_text(self, name: str, *options: str) -> str:
        return subprocess.run(["pdftotext", *options, name, "-"], cwd=self.folder, check=True,
                              capture_output=True, text=True).stdout

    def page_of(self, word: str, pdf: str = "paper.pdf") -> int:
        [page] = [number for number, text in enumerate(self.pdf_text(pdf).split("\f"), 1)
                  if re.search(rf"\b{word}\b", text)]
        return page

    def turns(self, name: str, pdf: str = "paper.pdf") -> int:
        return self.page_of("float" + name, pdf) - self.page_of("cite" + name, pdf)

    def words(self, pdf: str = "paper.pdf") -> list[str]:
        """Each with its box."""
        return re.findall(r"<page .*|<word .*", self.pdf_text(pdf, "-bbox"))

    def top_of(self, word: str, pdf: str = "paper.pdf") -> float:
        [line] = [line for line in self.words(pdf) if f">{word}<" in line]
        return float(re.findall(r'yMin="([\d.]+)"', line)[0])

    def letters(self, pdf: str) -> "Counter[str]":
        return Counter(re.findall("[A-Za-z]", self.pdf_text(pdf)))

    def build_alone(self, name: str, *, package: bool = True, edit: Any = None,
                    options: tuple[str, ...] = ("-pdf",)) -> str:
        """Builds a copy in that folder, as a publisher would, and gives the log."""
        folder = self.folder / name
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(self.folder, folder, ignore=lambda parent, names: [
            each for each in names if each.endswith(".pdf") or each in ("own", "alone", name)])
        source = (folder / "paper.tex").read_text()
        if package:
            source = source.replace("\\begin{document}",
                                    "\n\\usepackage{flotilla}\n\n\\begin{document}")
        (folder / "paper.tex").write_bytes((edit(source) if edit else source).encode())
        subprocess.run(["latexmk", "-norc", *options, "-interaction=batchmode", "paper.tex"],
                       cwd=folder, check=True, capture_output=True)
        return next(folder.glob("*.log")).read_text(errors="replace")

    def assert_tex_alone_agrees(self, *options: str) -> None:
        log = self.build_alone("alone", options=options or ("-pdf",))
        self.assertEqual(re.findall("flotilla Warning.*", log), [])
        # The package that balances acmart's last page overfills it, with a plan or without.
        if overfull := log.count("Overfull \\vbox"):
            own = self.build_alone("own", package=False, options=options or ("-pdf",))
            self.assertLessEqual(overfull, own.count("Overfull \\vbox"))
        self.assertEqual(self.words("alone/paper.pdf"), self.words())

    def assert_nothing_is_lost(self) -> None:
        self.build_alone("own", package=False)
        self.assertEqual(self.letters("paper.pdf"), self.letters("own/paper.pdf"))
        self.assertLessEqual(self.pdf_text("paper.pdf").count("\f"),
                             self.pdf_text("own/paper.pdf").count("\f"))
