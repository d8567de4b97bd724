"""`import` and `layout`. PDFs are read back with Poppler."""

import base64
import itertools
import json
import re
import shutil
import struct
import subprocess
import zlib
from xml.etree import ElementTree

from program import SOURCE, ProgramTest

SAMPLE = SOURCE / "examples/article/article.md"
IMAGES = SOURCE / "typeset/tests/images"
WORD = re.compile(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')


def words(prefix, count):
    return " ".join(f"{prefix}{k}x" for k in range(count))


# Every word is different, so that one that is lost or doubled shows.
EVERYTHING = f"""<h1>title0x</h1><p>{words('a', 300)}</p>
<figure><img src=gone.png width=200 height=150><figcaption>{words('b', 12)}</figcaption></figure>
<h2>{words('c', 9)}</h2><ol><li>{words('d', 60)}<ul><li>{words('e', 60)}</ul></ol>
<figure><img src=gone.png width=5000 height=2000><figcaption>{words('f', 30)}</figcaption></figure>
<blockquote>{words('g', 80)}</blockquote><pre>{words('h', 200).replace('5x ', '5x' + chr(10))}</pre>
<table>{''.join(f'<tr><th>i{k}x<td>{words(f"j{k}y", 1 + k % 7 * 9)}' for k in range(30))}</table>
<table><tr>{''.join(f'<th>k{k}x' for k in range(40))}</table>
<figure><img src=gone.png width=100 height=4000><figcaption>{words('l', 200)}</figcaption></figure>
<p>{words('m', 200)}</p>"""


class DocumentTest(ProgramTest):
    def poppler(self, *arguments):
        return subprocess.run(arguments, cwd=self.folder, check=True, capture_output=True).stdout

    def read(self, name):
        return (self.folder / name).read_text()


class Import(DocumentTest):
    def test_solve_takes_a_document_as_import_reads_it(self):
        self.flotilla("import", SAMPLE, "-o", "article.json")
        problem = json.loads(self.read("article.json"))
        self.assertEqual((problem["name"], len(problem["floats"])), ("article", 6))
        self.assertNotIn("rules", problem)
        self.assertNotIn("heading", self.read("article.json"))
        self.assertEqual(self.json_from("solve", SAMPLE, "--json")["lines"],
                         self.json_from("solve", "article.json", "--json")["lines"])

    def test_each_image_format_gives_its_size_and_is_drawn(self):
        for image in sorted(IMAGES.iterdir()):
            with self.subTest(image.name):
                shutil.copy(image, self.folder / "no extension")
                self.write("page.md", "Text\n\n![](no%20extension)")
                box = self.json_from("import", "page.md")["floats"][0]
                self.assertEqual((box["width"], box["height"]),
                                 (920, 1320) if image.stem == "turned" else (1320, 920))
                self.assertEqual(self.flotilla("layout", "page.md", "-o", "a.pdf").stderr, "")
                pixels = self.poppler("pdftoppm", "-r", "20", "a.pdf")
                self.assertGreater(len(re.findall(b"[\xb0-\xff][\0-\x50]{2}", pixels)), 300)

    def test_images_come_only_from_the_folders_given(self):
        shutil.copy(IMAGES / "red.png", self.folder)
        self.write("site/page.html", "<p>Text<p><img src=../red.png><p><img src=link.png>"
                                     f"<p><img src='file://{self.folder}/red.png'>")
        (self.folder / "site/link.png").symlink_to("../red.png")
        self.assertIn("3 outside the document's folder",
                      self.flotilla("import", "site/page.html").stderr)
        allowed = self.flotilla("import", "site/page.html", "--image-folder", ".")
        self.assertEqual(allowed.stderr, "")

    def test_a_huge_or_damaged_image_becomes_a_placeholder(self):
        png = (IMAGES / "red.png").read_bytes()
        header = b"IHDR" + struct.pack(">II", 30000, 30000) + png[24:29]
        self.write("huge.png", png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])
        self.write("cut.png", png[:-40])
        self.write("page.md", "Text\n\n![](huge.png)\n\n![](cut.png)")
        warnings = self.flotilla("layout", "page.md", "-o", "a.pdf").stderr
        self.assertIn("1 past the limit of 64 million pixels", warnings)
        self.assertIn("1 damaged", warnings)


class Layout(DocumentTest):
    def test_no_word_is_lost_doubled_overlapped_or_off_the_page(self):
        self.write("page.html", EVERYTHING)
        wanted = sorted(re.findall(r"\b[a-m][\dy]+x\b", EVERYTHING))
        for options in [[], ["--columns", 3, "--page-size", "letter-landscape", "--no-justify"],
                        ["--page-size", "a5", "--right-to-left"], ["--paper-setup"]]:
            with self.subTest(options):
                self.flotilla("layout", "page.html", "-o", "a.pdf", *options)
                text = self.poppler("pdftotext", "-bbox", "a.pdf", "-").decode()
                self.assertEqual(sorted(re.findall(r">([a-m][\dy]+x)<", text)), wanted)
                for page in text.split("<page ")[1:]:
                    self.assert_apart_and_within(page)

    def assert_apart_and_within(self, page):
        width, height = map(float, re.match(r'width="(.*?)" height="(.*?)"', page).groups())
        boxes = [(*map(float, found[:4]), found[4]) for found in WORD.findall(page)]
        boxes.sort(key=lambda box: box[1])
        for k, (left, top, right, foot, word) in enumerate(boxes):
            self.assertTrue(20 < left < right < width - 20 and 0 < top < foot < height, word)
            for other in itertools.takewhile(lambda box: box[1] < foot - 1, boxes[k + 1:]):
                self.assertTrue(other[0] > right - 0.1 or other[2] < left + 0.1, (word, other))

    def test_the_same_input_gives_the_same_checked_pages(self):
        for threads in (1, 2):
            done = self.flotilla("layout", SAMPLE, "-o", f"{threads}.pdf", "--threads", threads,
                                 "--problem-file", "p.json", "--layout-file", "l.json")
        self.assertRegex(done.stdout, "2 pages, .* 6 figures; .* checked, proved optimal")
        self.assertEqual((self.folder / "1.pdf").read_bytes(), (self.folder / "2.pdf").read_bytes())
        self.flotilla("check", "p.json", "l.json")
        rules = json.loads(self.read("p.json"))["rules"]
        self.assertEqual((rules["page_columns"], rules["stub_lines"]), (2, 2))
        self.assertEqual(len(self.poppler("pdfinfo", "-dests", "1.pdf").split(b'"figure-')), 7)

    def test_it_answers_on_no_budget(self):
        done = self.flotilla("layout", SAMPLE, "-o", "a.png", "--work-limit", 1, "--dpi", 36)
        self.assertIn("not proved optimal within the work limit", done.stdout)
        self.assertEqual(struct.unpack(">II", (self.folder / "a.png").read_bytes()[16:24]),
                         (618, 436))

    def test_small_figures_share_floats_and_none_is_lost(self):
        gallery = "".join(f"<figure><img src=a.png width=120 height={80 + 9 * k}>c{k}x</figure>"
                          for k in range(15))
        self.write("page.html", f"<p>{words('a', 99)}{gallery}<p>{words('b', 99)}")
        done = self.flotilla("layout", "page.html", "-o", "a.pdf")
        self.assertRegex(done.stdout, "15 figures in [2-4] floats")
        text = self.poppler("pdftotext", "-bbox", "a.pdf", "-").decode()
        self.assertCountEqual(re.findall(r">(c\d+x)<", text), words("c", 15).split())
        for page in text.split("<page ")[1:]:
            self.assert_apart_and_within(page)

    def test_hyphens_change_no_text(self):
        pages = []
        for option in ("--hyphenate", "--no-hyphenate"):
            self.flotilla("layout", SAMPLE, "-o", "a.html", "--no-live", "--columns", 4, option)
            pages.append(self.read("a.html").split("<body>")[1])
        self.assertEqual([' h"' in page for page in pages], [True, False])
        with_hyphens, without = (re.sub("<.*?>", "", page).split() for page in pages)
        self.assertEqual(with_hyphens, without)

    def test_hebrew_starts_in_the_right_column(self):
        self.write("page.md", "first " + "שלום עולם " * 500 + "last")
        self.flotilla("layout", "page.md", "-o", "a.pdf")
        text = self.poppler("pdftotext", "-bbox", "a.pdf", "-").decode()
        lefts = {found[4]: float(found[0]) for found in WORD.findall(text)}
        self.assertGreater(lefts["first"], 520)
        self.assertLess(lefts["last"], 290)

    def test_web_output_is_whole_linked_and_inert(self):
        shutil.copy(IMAGES / "red.svg", self.folder)
        self.write("page.html", """<title>&lt;/title&gt;&lt;script&gt;</title>
            <p onclick=mischief()>&lt;script&gt; &amp; <a href="javascript:mischief()">this</a>
            <a href='https://example.org/"&gt;'>that</a> in Fig. 1<script>mischief()</script>
            <figure><img src=red.svg alt='"&gt;&lt;b'><figcaption>Fig. 1</figcaption></figure>""")
        for name in ("a.html", "a.svg"):
            self.flotilla("layout", "page.html", "-o", name, "--no-live")
            page = self.read(name)
            self.assertIn("&lt;script&gt;", page)
            self.assertNotRegex(page, "<script|mischief|<b ")
            self.assertIn('id="figure-1"', page)
            self.assertEqual(set(re.findall(r'(?:href|src)="((?!data:).*?)"', page)),
                             {"#figure-1", "https://example.org/%22%3E"})
            drawn = base64.b64decode(re.search(r'svg\+xml;base64,(.*?)"', page)[1])
            self.assertNotIn(b"mischief", drawn)
        text = "".join(ElementTree.parse(self.folder / "a.svg").getroot().itertext())
        self.assertIn("<script> & this that in Fig. 1", " ".join(text.split()))

    def test_bad_options_are_refused(self):
        self.write("page.html", "<p>Text")
        for options, phrase in [
            (["-o", "a.doc"], ".pdf, .html, .svg or .png"),
            (["-o", "page.html"], "the document itself"),
            (["-o", "a.pdf", "--page-size", "a9"], "170x240mm"),
            (["-o", "a.pdf", "--columns", 20], "fewer columns"),
            (["-o", "a.pdf", "--paper-setup", "--window", "800x600"], "only one"),
        ]:
            self.assert_refused(["layout", "page.html", *options], phrase)
        self.assertEqual(self.read("page.html"), "<p>Text")
