"""DOCX, ODT and EPUB files, changed in ways that Pandoc passes over."""

import shutil
import subprocess
import zipfile

from program import SOURCE, ProgramTest

TEXT = """---
title: Mills
---
# Gates

The keeper reads the gauge at dawn.[^n]

![The gate](gate.png)

| Gate | Width |
| --- | --- |
| Upper | 2 |

: Widths of the gates

# Weirs

MARKED words that end the text.

[^n]: Except on Sundays.
"""


class Archives(ProgramTest):
    def run_here(self, *words):
        return subprocess.run(words, cwd=self.folder, check=True, capture_output=True).stdout

    def make(self, name, old="", new=""):
        """The text as that kind of file, with a replacement in its XML."""
        shutil.copy(SOURCE / "typeset/tests/images/red.png", self.folder / "gate.png")
        self.write("a.md", TEXT)
        self.run_here("pandoc", "a.md", "-o", "plain-" + name)
        found = not old
        with zipfile.ZipFile(self.folder / ("plain-" + name)) as plain:
            with zipfile.ZipFile(self.folder / name, "w") as changed:
                for part in plain.namelist():
                    data = plain.read(part)
                    if old and part.endswith(("document.xml", "content.xml", ".opf")):
                        found = found or old.encode() in data
                        data = data.replace(old.encode(), new.encode())
                    changed.writestr(part, data)
        self.assertTrue(found, old)

    def set(self, name, *options):
        """What the program says, and the PDF's text."""
        done = self.flotilla("layout", name, "-o", "out.pdf", "--list-omissions", *options)
        text = self.run_here("pdftotext", "-raw", "out.pdf", "-").decode()
        return done.stdout + done.stderr, " ".join(text.split())

    def test_a_sound_file_has_no_loss_and_each_caption_once(self):
        for name in "a.docx", "a.epub":
            self.make(name)
            _, text = self.set(name, "--strict")
            self.assertEqual(text.count("Widths of the gates"), 1, name)

    def test_words_that_pandoc_drops_are_named_with_their_place(self):
        self.make("a.docx", "<w:sectPr",
                  "<w:p><w:dir><w:r><w:t>Dropped in silence</w:t></w:r></w:dir></w:p><w:sectPr")
        self.make("a.odt", "</office:text>",
                  "<text:numbered-paragraph><text:p>Dropped in silence</text:p>"
                  "</text:numbered-paragraph></office:text>")
        self.make("a.epub", '<itemref idref="ch002_xhtml"',
                  '<itemref linear="no" idref="ch002_xhtml"')
        for name, loss in [("a.docx", r"paragraph \d+: passage 'Dropped in silence'"),
                           ("a.odt", r"paragraph \d+: passage 'Dropped in silence'"),
                           ("a.epub", r"ch002.xhtml, line \d+: passage '(Weirs|MARKED)")]:
            self.assertRegex(self.set(name)[0], loss)
            self.flotilla("layout", name, "-o", "out.pdf", "--strict", status=2)

    def test_a_cross_reference_keeps_its_words(self):
        self.make("a.odt", "MARKED", '<text:bookmark-ref text:ref-name="x">See</text:bookmark-ref>')
        self.assertIn("See words that end", self.set("a.odt")[1])

    def test_what_was_cropped_from_a_picture_is_not_in_the_pdf(self):
        def pixels(edges):
            self.make("a.docx", "<a:stretch>", f"<a:srcRect {edges}/><a:stretch>")
            self.set("a.docx", "--strict")
            listed = self.run_here("pdfimages", "-list", "out.pdf").decode().splitlines()[2]
            return [int(side) for side in listed.split()[3:5]]

        width, height = pixels("")
        self.assertEqual(pixels('r="50000"'), [width // 2, height])
        self.assertEqual(pixels('l="25%" r="25%" t="50000"'), [width // 2, height // 2])
