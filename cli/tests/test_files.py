"""What a PDF holds besides its pages, and the files that a command must not write."""

import json
import os
import resource
import shutil
import subprocess
import unittest

from program import EXAMPLE, PROGRAM, SOURCE, ProgramTest

PICTURE = next((SOURCE / "typeset/tests/images").glob("*.png"))
# Each would end a string early, or never, if it were written as it stands.
AWKWARD = ["a)b", "Foo_(bar", "x)/JS(app.alert(1))/y(", "(both)"]


class Pdf(ProgramTest):
    def set_pdf(self, name, text):
        """The PDF's objects, as qpdf reads them."""
        self.flotilla("layout", self.write(name, text), "-o", "out.pdf")
        self.file = json.loads(subprocess.check_output(["qpdf", "--json", "out.pdf"],
                                                       cwd=self.folder))
        return [each["value"] for each in self.file["qpdf"][1].values()
                if isinstance(each.get("value"), dict)]

    def values(self, objects, key):
        return [each[key].removeprefix("u:") for each in objects if key in each]

    def addresses(self, objects):
        return self.values([each["/A"] for each in objects if "/A" in each], "/URI")

    def test_an_address_is_whole_and_stays_text(self):
        addresses = [f"https://example.org/{text}" for text in AWKWARD]
        links = " ".join(f'<a href="{each}">see</a>' for each in addresses)
        objects = self.set_pdf("a.html", links)
        self.assertEqual(self.addresses(objects), addresses)

    def test_so_are_the_title_the_author_and_the_bookmarks(self):
        headings = [*AWKWARD, "back\\", "Ærø 海"]
        objects = self.set_pdf("a.html", '<html lang=da-DK><title>1) Tides</title>'
                               '<meta name=author content="Gull :)">' + "".join(
                                   f"<p>Text<h{2 + k % 2}>{text}</h{2 + k % 2}><p>More"
                                   for k, text in enumerate(headings)))
        self.assertEqual([[each["title"], *(kid["title"] for kid in each["kids"])]
                          for each in self.file["outlines"]],
                         [headings[0:2], headings[2:4], headings[4:6]])
        self.assertIn("1) Tides", self.values(objects, "/Title"))
        self.assertEqual(self.values(objects, "/Author") + self.values(objects, "/Lang"),
                         ["Gull :)", "da-dk"])

    def test_a_figure_keeps_only_the_links_that_the_text_could_have(self):
        addresses = ["javascript:alert(1)", "file:///notes.txt", "https://example.org/map", "#top",
                     "it's", *(f"https://example.org/{text}" for text in AWKWARD[:3])]
        links = "".join(f'<a href="{each}"><rect x="{20 * k}" width="20" height="99"/></a>'
                        for k, each in enumerate(addresses))
        objects = self.set_pdf("a.html", f'<p>Text.<figure><svg width="200" height="100">{links}'
                               '<g opacity="0.5"><a href="javascript:b">'
                               '<rect width="9" height="9"/></a></g></svg></figure>')
        self.assertEqual(self.addresses(objects)[0], "https://example.org/map")
        self.assertNotRegex(json.dumps(objects), "javascript|file:|/JS")

    def test_a_link_covers_its_words_and_leads_to_its_page(self):
        objects = self.set_pdf("a.html", '<p>See <a href="#far">there</a>.<h2 id=far '
                               'style="break-before: page">Far</h2><p>Text<h2>Next</h2><p>Text')
        [link] = [each for each in objects if each.get("/Subtype") == "/Link"]
        left, foot, right, top = link["/Rect"]
        height = next(each for each in objects if "/MediaBox" in each)["/MediaBox"][3]
        area = [left, height - top, right - left, top - foot]
        words = subprocess.check_output(
            ["pdftotext", *(f"{flag} {round(value)}".split()[part] for flag, value in
                            zip(["-x", "-y", "-W", "-H"], area) for part in [0, 1]),
             "-l", "1", "out.pdf", "-"], cwd=self.folder, text=True)
        self.assertEqual(words.strip(". \n\f"), "there")
        self.assertRegex(subprocess.check_output(["pdfinfo", "-dests", "out.pdf"], cwd=self.folder,
                                                 text=True), f' 2 .*"{link["/Dest"][2:]}"')

    def test_the_authors_are_their_names_alone_in_every_format(self):
        matter = ("---\ntitle: Tides\nauthor:\n- name: A. Gull\n  affiliation: The Pier\n"
                  "- name: {given: B., family: Tern}\n  email: b@example.org\n---\nText\n")
        for name, text in [
                ("a.md", matter), ("a.qmd", matter),
                ("a.tex", r"\documentclass{article}\title{Tides}\author{A. Gull\thanks{Paid}\\ The "
                 r"Pier \and B. Tern$^1$}\begin{document}\maketitle Text\end{document}"),
                ("a.html", '<meta name=citation_author content="A. Gull">'
                 '<meta name=citation_author content="B. Tern"><p>Text')]:
            self.assertEqual(self.values(self.set_pdf(name, text), "/Author"), ["A. Gull, B. Tern"],
                             name)


class Outputs(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copy(PICTURE, self.folder / "tide.png")
        self.write("tide.md", "Text\n\n![Tide](tide.png)")

    def assert_unharmed(self, arguments, *phrases):
        def contents():
            return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}
        before = contents()
        self.assert_refused(arguments, *phrases)
        self.assertEqual(contents(), before)

    def test_no_output_is_a_file_that_the_document_uses(self):
        os.link(self.folder / "tide.png", self.folder / "same.png")
        (self.folder / "link.png").symlink_to("tide.png")
        self.write("a.html", "<link rel=stylesheet href=look.css><p>Text")
        self.write("look.css", "p { color: red }")
        self.write("a.tex", r"\begin{document}\input{part}\includegraphics{tide}\end{document}")
        self.write("part.tex", "Text")
        self.write("sub/a.md", "Text\n\n![Outside its folder](../tide.png)")
        for arguments in [["layout", "tide.md", "-o", "tide.png"],
                          ["layout", "tide.md", "-o", "same.png"],
                          ["layout", "tide.md", "-o", "./link.png"],
                          ["layout", "a.tex", "-o", "tide.png"],
                          ["layout", "sub/a.md", "-o", "tide.png"],
                          ["layout", "a.tex", "-o", "a.pdf", "--problem-file", "part.tex"],
                          ["import", "a.html", "-o", "look.css"],
                          ["solve", "tide.md", "--certificate", "tide.png"]]:
            self.assert_unharmed(arguments, "a file that the document uses")

    def test_no_output_is_another(self):
        for options in [["--layout-file", "t.pdf"], ["--problem-file", "new/../t.pdf"],
                        ["--layout-file", "-", "--problem-file", "-"]]:
            self.assert_unharmed(["layout", "tide.md", "-o", "t.pdf", *options], "the same file")
        self.flotilla("layout", "tide.md", "-o", "new/t.pdf", "--layout-file", os.devnull,
                      "--problem-file", os.devnull)

    def test_an_output_that_cannot_be_written_is_found_before_the_search(self):
        (self.folder / "folder.pdf").mkdir()
        for name in ["folder.pdf", "tide.md/t.pdf", "/proc/t.pdf", "x" * 300 + ".pdf"]:
            for command in [["layout", "tide.md"], ["solve", EXAMPLE]]:
                self.assert_unharmed([*command, "-a", "exec:touch searched", "-o", name],
                                     "cannot write it")

    @unittest.skipIf("ASAN_OPTIONS" in os.environ, "a sanitizer needs all of the address space")
    def test_running_out_of_memory_is_a_limit(self):
        statuses = set()
        for mebibytes in range(200, 400, 20):
            done = subprocess.run(
                [PROGRAM, "layout", "tide.md", "-o", "t.png", "--dpi", "600"], cwd=self.folder,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20,) * 2),
                capture_output=True, text=True)
            statuses.add(done.returncode)
            self.assertEqual("out of memory" in done.stderr, done.returncode == 3, done.stderr)
        self.assertEqual(statuses - {0}, {3})
