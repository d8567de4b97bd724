"""Documents that need other programs or other files, and the options that tell of losses."""

import os
import shutil
import subprocess
import zipfile
from unittest import mock

from program import SOURCE, ProgramTest

PICTURE = SOURCE / "typeset/tests/images/red.png"


class Reading(ProgramTest):
    def run_here(self, *words):
        return subprocess.run(words, cwd=self.folder, check=True, capture_output=True).stdout

    def set(self, name, *options):
        """What the program says, and the PDF's text."""
        done = self.flotilla("layout", name, "-o", "out.pdf", *options)
        text = self.run_here("pdftotext", "-raw", "out.pdf", "-").decode()
        return done.stdout + done.stderr, " ".join(text.split())

    def test_archives_bring_their_own_pictures(self):
        shutil.copy(PICTURE, self.folder / "gate.png")
        self.write("a.md", "# Weirs\n\nSome text.\n\n![The gate](gate.png)\n")
        for name in "a.docx", "a.epub":
            self.run_here("pandoc", "a.md", "-M", "title=Mills", "-o", name)
        (self.folder / "gate.png").unlink()
        for name in "a.docx", "a.epub":
            said, text = self.set(name, "--strict")
            self.assertIn("1 figure", said)
            self.assertIn("The gate", text)

    def test_word_keeps_its_text_boxes_and_fields_and_tells_of_charts(self):
        self.write("a.md", "Text")
        self.run_here("pandoc", "a.md", "-o", "plain.docx")
        with zipfile.ZipFile(self.folder / "plain.docx") as plain:
            with zipfile.ZipFile(self.folder / "a.docx", "w") as changed:
                for name in set(plain.namelist()) - {"word/document.xml"}:
                    changed.writestr(name, plain.read(name))
                changed.write(SOURCE / "libfuzzer/seeds/docx/document.xml", "word/document.xml")
        said, text = self.set("a.docx")
        self.assertIn("Before, after. Boxed words. Figure 7", text)
        self.assertIn("picture 'a chart'", said)

    def test_latex_has_its_parts_bibliography_and_pdf_figures(self):
        self.write("plan.html", "<p>PLANWORD")
        self.flotilla("layout", "plan.html", "-o", "art/plan.pdf", "--page-size", "90x60mm")
        self.write("part.tex", r"As \cite{k} says.\begin{figure}\includegraphics{plan}\end{figure}")
        self.write("all.bib", "@book{k, author={Ann Lind}, title={Mills}, year=1999}")
        self.write("a.tex", r"\graphicspath{{art/}}\input{part}\bibliography{all}")
        said, text = self.set("a.tex", "--strict")
        self.assertIn("1 figure", said)
        self.assertIn("As (Lind 1999) says.", text)
        self.assertIn("Lind, Ann. 1999. Mills.", text)

    def test_markdown_has_its_included_parts(self):
        self.write("part.md", "PARTWORD")
        self.write("a.qmd", "{{< include part.md >}}\n\n```{include} part.md\n```\n")
        self.assertEqual(self.set("a.qmd", "--strict")[1].count("PARTWORD"), 2)

    def test_title_block_stands_above_the_text(self):
        self.write("a.md", "---\ntitle: Weirs\nauthor: Ann\nabstract: Brief.\n---\nText.")
        self.set("a.md")
        words = self.run_here("pdftotext", "-layout", "out.pdf", "-").decode().split()
        self.assertEqual(words[:4], ["Weirs", "Ann", "Brief.", "Text."])

    def test_nothing_is_read_from_outside_the_folder(self):
        outside = self.write("outside.tex", "OUTSIDEWORD")
        self.write("outside.bib", "@book{k, title={OUTSIDEWORD}}")
        (self.folder / "in").mkdir()
        (self.folder / "in/link.tex").symlink_to(outside)
        for name, source in {
            "a.tex": rf"Text \input{{../outside}} \input{{link}} \def\x{{\input}}\x{{{outside}}}",
            "a.rst": f"Text\n\n.. include:: ../outside.tex\n\n.. raw:: html\n   :file: {outside}\n",
            "b.qmd": "Text\n\n{{< include ../outside.tex >}}",
            "a.qmd": f"---\nbibliography: {self.folder}/outside.bib\n---\nText [@k]",
        }.items():
            self.write("in/" + name, source)
            done = subprocess.run(
                [os.environ["FLOTILLA"], "layout", "in/" + name, "-o", "out.svg"],
                cwd=self.folder, capture_output=True, text=True, check=False,
            )
            self.assertRegex(done.stderr, "left out|Pandoc cannot read", name)
            if done.returncode == 0:
                self.assertNotIn("OUTSIDEWORD", (self.folder / "out.svg").read_text(), name)

    def test_without_pandoc_the_message_says_what_to_install(self):
        self.write("a.tex", "Text")
        self.write("a.md", "# Weirs\n\n| a | b |\n|---|---|\n| $x$ | ~~y~~ |\n")
        self.write("b.md", "H~2~O")
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            self.assert_refused(["import", "a.tex"], "a.tex", "install the package 'pandoc'")
            self.assertEqual(self.flotilla("import", "a.md").stderr, "")
            self.assertIn("install the package 'pandoc'", self.flotilla("import", "b.md").stderr)

    def test_losses_are_listed_and_fail_a_strict_run(self):
        self.write("a.md", "Text\n\n$\\frobnicate$\n\n![Gone](gone.png)\n")
        said, _ = self.set("a.md", "--list-omissions")
        self.assertIn("a.md: line 3: formula '\\frobnicate'", said)
        self.assertIn("a.md: line 5: picture 'gone.png': missing", said)
        self.assertEqual(said.count("warning"), 1)
        self.assert_refused(["layout", "a.md", "-o", "b.pdf", "--strict"], "1 picture, 1 formula")
        self.assertFalse((self.folder / "b.pdf").exists())
