"""Where `layout` puts figures, tables and notes, as read back from its PDFs with Poppler."""

import json
import re
import shutil
import subprocess
from collections import Counter, namedtuple

from program import SOURCE, ProgramTest

INPUTS = SOURCE / "cli/tests/placement"
WORD = re.compile(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')
MIDDLE = 595.276 / 2
COLUMN = (595.276 - 2 * 45 - 15) / 2
LINE = 12.5
CHEAP_HOLES = ("--hole-penalty", 0, "--blank-penalty", 2)
# Tuples of this kind sort in the order of reading.
Word = namedtuple("Word", "page column top left right text")


def prose(count, prefix="w"):
    return "<p>" + " ".join(f"{prefix}{k}" for k in range(count)) + ".</p>"


def figure(caption, attributes="", picture="a.svg"):
    return f"<figure {attributes}><img src={picture}><figcaption>{caption}</figcaption></figure>"


class PlacementTest(ProgramTest):
    def lay_out(self, source, *options):
        """`source` is the name of one of the inputs, a path, or HTML."""
        document = self.write("page.html", source) if "<" in str(source) else INPUTS / source
        for picture in INPUTS.glob("*.svg"):
            shutil.copy(picture, self.folder)
        done = self.flotilla("layout", document, "-o", "out.pdf", "--problem-file", "problem.json",
                             "--layout-file", "layout.json", *options)
        self.assertIn("checked, proved optimal", done.stdout)
        self.warnings = done.stderr
        self.problem, self.layout = (json.loads((self.folder / name).read_text())
                                     for name in ("problem.json", "layout.json"))
        pages = self.poppler("pdftotext", "-bbox", "out.pdf", "-").split("<page ")[1:]
        found = [Word(number, int(float(left) > MIDDLE), round(float(bottom)), float(left),
                      float(right), text)
                 for number, page in enumerate(pages)
                 for left, _, right, bottom, text in WORD.findall(page)]
        # The title and the page's number stand outside the columns.
        self.words = sorted(word for word in found if word.top < 800)
        self.text = " ".join(word.text for word in self.words)

    def poppler(self, *arguments):
        return subprocess.run(arguments, cwd=self.folder, check=True, capture_output=True,
                              text=True).stdout

    def widest_hole(self):
        """The greatest share of a column that is empty, the last page aside."""
        filled = Counter()
        for each in self.layout["lines"] + self.layout["floats"]:
            for column in range(2 if each.get("style") == "gap" else 1):
                filled[each["column"] + column] += each["box"]["height"]
        least = min(filled[column] for column in range(max(filled) // 2 * 2))
        return 1 - least / self.problem["column"]["height"]

    def assert_flush(self):
        """Each wide float ends on the foot, or has only wide ones above it."""
        wide = [each for each in self.layout["floats"] if each["style"] == "gap"]
        self.assertTrue(wide)
        edges = {(each["column"], each["top"] + each["box"]["height"]) for each in wide}
        for each in wide:
            at_foot = each["top"] + each["box"]["height"] == self.problem["column"]["height"]
            self.assertTrue(at_foot or each["top"] == 0 or (each["column"], each["top"]) in edges)

    def find(self, text):
        return next(word for word in self.words if word.text == text)

    def order_of(self, *texts):
        return sorted(texts, key=self.find)

    def assert_order(self, *texts):
        self.assertEqual(self.order_of(*texts), list(texts))


class Sections(PlacementTest):
    def test_each_figure_stands_under_its_own_heading(self):
        """But the first, which would leave half a column blank."""
        self.lay_out("figure-under-wrong-heading.md")
        wanted = ["Gate A"] + [f"{kind} {name}" for name in "BCDEF" for kind in ("Gate", "Plan")]
        named = r"(?:Gate [A-F]|Plan [B-F])\b|Afterword"
        self.assertEqual(re.findall(named, self.text), wanted + ["Afterword"])
        self.assertLess(self.widest_hole(), 0.25)
        self.lay_out("figure-under-wrong-heading.md", "--roam")
        self.assertNotEqual(re.findall(named, self.text), wanted + ["Afterword"])

    def test_a_mention_in_another_section_does_not_pull_it_away(self):
        self.lay_out(f"<h2>One</h2><p>See <a href=#f>it</a>.</p>{prose(900)}"
                     f"<h2>Two</h2>{prose(50, 'v')}{figure('CAP', 'id=f')}")
        self.assert_order("Two", "CAP")

    def test_a_figure_stays_in_its_list_item(self):
        self.lay_out(f"{prose(330)}<ol><li>FIRST step{figure('CAP', picture='tall.svg')}"
                     f"<li>SECOND step</ol>{prose(600, 'v')}", *CHEAP_HOLES)
        self.assert_order("FIRST", "CAP", "SECOND")

    def test_no_figure_enters_a_table(self):
        self.lay_out("float-inside-table.md")
        self.assertNotEqual(self.order_of("HEADGATE", "sluice", "North")[1], "sluice")

    def test_a_heading_opens_the_page_that_it_breaks_to(self):
        self.lay_out("figure-after-page-break.html")
        heading = self.find("Two")
        on_its_page = [word for word in self.words if word.page == heading.page and word.top > 80]
        self.assertEqual(on_its_page[0], heading)
        pages = [word.page for word in self.words if word.text == "Figure"]
        self.assertLess(max(pages), heading.page)

    def test_a_wide_figure_stands_on_a_page_that_shows_its_section(self):
        for words in (420, 520, 620):
            self.lay_out(f"{prose(60, 'u')}<h2>One</h2>{prose(words - 120)}"
                         + figure("CAP", 'style="column-span:all;width:50%"')
                         + f"{prose(60, 't')}<h2>Two</h2>{prose(900, 'v')}")
            self.assertLessEqual(self.find("One").page, self.find("CAP").page)
            self.assertLessEqual(self.find("CAP").page, self.find("t59.").page)

    def test_a_figure_leaves_its_section_only_to_close_a_hole(self):
        rigid = figure("CAP", 'style="width:99%"', "tall.svg")
        for words, order in [(150, ("CAP", "Two")), (330, ("Two", "CAP"))]:
            self.lay_out(f"<h2>Nought</h2>{prose(words, 'u')}<h2>One</h2>{prose(30)}{rigid}"
                         f"<h2>Two</h2>{prose(1500, 'v')}")
            self.assert_order(*order)
            self.assertLess(self.widest_hole(), 0.25)

    def test_numbered_figures_keep_their_order(self):
        figures = figure("Figure 1. ONE", "id=a") + prose(90, "v") + figure("Figure 2. TWO", "id=b")
        for mentions in ("<a href=#b>later</a>", "<a href=#b>later</a> and <a href=#a>sooner</a>"):
            self.lay_out(f"<p>See {mentions}.</p>{prose(400)}{figures}{prose(400, 'u')}")
            self.assert_order("ONE", "TWO")

    def test_a_picture_with_no_caption_stays_with_the_line_that_introduces_it(self):
        for line in ("<p>Like this:</p>", "<pre>plot this:</pre>"):
            self.lay_out(f"{prose(330)}{line}<p><img src=tall.svg></p>{prose(600, 'v')}",
                         *CHEAP_HOLES)
            placed, before, after = self.layout["floats"][0], self.find("this:"), self.find("v0")
            self.assertEqual(before[:2], divmod(placed["column"], 2))
            self.assertGreater(after[:3], (*before[:2], before.top + placed["box"]["height"] / 16))

    def test_import_adds_the_rules_only_when_asked(self):
        source = INPUTS / "figure-under-wrong-heading.md"
        self.assertNotIn("section_end", self.flotilla("import", source).stdout)
        self.assertIn("section_end", self.flotilla("import", source, "--placement").stdout)


class Wishes(PlacementTest):
    def test_exactly_here(self):
        for wish in ('fig-pos="H"', 'style="float:none"'):
            self.lay_out(prose(330) + figure("CAP", wish, "tall.svg") + prose(600, "v"))
            self.assert_order("w329.", "CAP", "v0")

    def test_a_position_for_the_whole_document(self):
        text = f"{prose(330)}\n\n![CAP](tall.svg)\n\n{prose(600, 'v')}\n"
        self.lay_out(self.write("free.md", text))
        self.assertNotEqual(self.order_of("w329.", "CAP", "v0")[1], "CAP")
        for arguments in ([self.folder / "free.md", "--fig-pos", "H"],
                          [self.write("a.md", "---\nfig-pos: H\n---\n" + text)],
                          [self.write("a.qmd", "---\nfig-pos: H\n---\n" + text)]):
            self.lay_out(*arguments)
            self.assert_order("w329.", "CAP", "v0")
        self.assert_refused(["layout", "free.md", "-o", "a.pdf", "--fig-pos", "x"], "--fig-pos")

    def test_latex_words_in_markdown_and_latex(self):
        before, after = (prose(*each)[3:-4] for each in [(330,), (600, "v")])
        shutil.copy(INPUTS / "tall.svg", self.folder)
        latex = (r"\documentclass{article}\begin{document}%s" "\n\n"
                 r"\begin{figure}[H]\includegraphics{tall.svg}\caption{CAP}\end{figure}" "\n\n"
                 r"%s\end{document}") % (before, after)
        barred = "\n\n\\FloatBarrier\n\n".join([before, "![CAP](tall.svg)", after])
        quarto = "\n\n".join([before, '![CAP](tall.svg){fig-pos="H"}', after])
        for name, text in [("a.tex", latex), ("a.md", barred), ("b.md", quarto)]:
            self.lay_out(self.write(name, text), "--roam")
            self.assert_order("w329.", "CAP", "v0")

    def test_top_and_bottom(self):
        self.lay_out(prose(200) + figure("CAP", 'fig-pos="t"') + prose(1200, "v"))
        self.assertEqual(self.layout["floats"][0]["top"], 0)
        self.lay_out(prose(60) + figure("CAP", 'fig-pos="b"') + prose(1200, "v"))
        box = self.layout["floats"][0]["box"]
        self.assertEqual(box["y"] + box["height"], self.problem["column"]["height"])

    def test_no_figure_passes_a_barrier_even_if_it_may_roam(self):
        self.lay_out(prose(330) + '<div style="clear:both"></div>'
                     + figure("CAP", picture="tall.svg") + '<div style="clear:both"></div>'
                     + prose(600, "v"), "--roam")
        self.assert_order("w329.", "CAP", "v0")

    def test_side_and_span(self):
        self.lay_out(prose(100) + figure("ONE", 'style="float:right;width:40%"') + prose(300, "v")
                     + figure("TWO", 'style="column-span:all"') + prose(300, "u"))
        self.assertEqual([each["style"] for each in self.layout["floats"]], ["right", "gap"])

    def test_breaks_after_and_inside(self):
        self.lay_out(f'<div style="break-after:column">{prose(9)}</div>{prose(380, "v")}'
                     f'<div style="break-inside:avoid">{prose(150, "u")}</div>{prose(900, "t")}')
        self.assertEqual(self.find("v0")[:2], (0, 1))
        self.assertEqual(self.find("u0")[:2], self.find("u149.")[:2])

    def test_a_width_is_honoured(self):
        self.flotilla("layout", INPUTS / "wrap-width-ignored.md", "-o", "out.svg")
        width = re.search(r'<image [^>]*?width="([\d.]+)"', (self.folder / "out.svg").read_text())
        self.assertAlmostEqual(float(width[1]) * 0.75 / COLUMN, 0.7, delta=0.005)

    def test_a_wish_that_leaves_a_hole_is_named(self):
        rigid = 'style="width:99%"'
        barrier = '<div style="clear:both"></div>'
        avoid = f'<div style="break-inside:avoid">{prose(480, "u")}</div>'
        for wish, named in [
                (figure("Figure 7. A", rigid + " fig-pos=H", "tall.svg"), "Figure 7 is to stand"),
                (barrier + figure("A", rigid, "tall.svg") + barrier, "picture 1 may not pass"),
                (avoid, "the text that follows is to avoid a break")]:
            self.lay_out(prose(260) + wish + prose(1500, "v"))
            self.assertRegex(self.warnings, rf"page 1, column 1 is \d\d% blank, because {named}")

    def test_the_end_of_a_chapter_is_no_hole(self):
        self.lay_out(f'{prose(100)}<h2 style="break-before:page">Two</h2>{figure("A")}{prose(99)}')
        self.assertEqual(self.warnings, "")

    def test_wishes_that_conflict_are_relaxed_with_a_warning(self):
        self.lay_out(prose(20) + figure("ONE", 'fig-pos=H data-flotilla-ref=end') + prose(20, "v")
                     + figure("TWO", "fig-pos=H") + "<p>More. <span id=end>Last</span> words.</p>")
        self.assertIn("float 2 cannot stay where it belongs", self.warnings)
        self.assert_order("v19.", "TWO", "ONE", "More.")


class Columns(PlacementTest):
    def test_no_stub_stands_above_a_figure(self):
        self.lay_out("two-lines-above-figure.md")
        placed = self.layout["floats"][0]
        above = [line for line in self.layout["lines"]
                 if line["column"] == placed["column"] and line["top"] < placed["top"]]
        self.assertNotIn(len(above), (1, 2))

    def test_no_last_line_stands_alone_under_a_figure(self):
        for words in range(20, 60, 4):
            self.lay_out(f"{prose(100, 'u')}{prose(words)[:-4]} <a href=#f>See</a> {'more ' * 12}"
                         f"END</p>{figure('CAP', 'id=f')}{prose(1500, 'v')}")
            lines = sorted({word[:3] for word in self.words})
            self.assertNotEqual(lines.index(self.find("END")[:3]),
                                lines.index(self.find("CAP")[:3]) + 1)

    def test_wide_figures_leave_no_holes_and_stand_at_the_pages_edges(self):
        shutil.copy(INPUTS / "a.svg", self.folder)
        narrow = r"\begin{figure}\includegraphics{a.svg}\caption{Narrow}\end{figure}"
        for position, other in [("[t]", ""), ("", narrow)]:
            parts = "".join(
                rf"\subsection{{Part}}{prose(150)[3:-4]} \ref{{f{k}}} {other}"
                rf"\begin{{figure*}}{position}\includegraphics[width=0.6\textwidth]{{a.svg}}"
                rf"\caption{{Wide}}\label{{f{k}}}\end{{figure*}}" "\n\n" for k in range(6))
            self.lay_out(self.write("a.tex", r"\documentclass[twocolumn]{article}"
                                    rf"\begin{{document}}{parts}\end{{document}}"))
            self.assertLess(self.widest_hole(), 0.25)
            self.assert_flush()

    def test_inline_mathematics_keeps_the_leading(self):
        formulas = r"$\phi_{R/L}$ $\hat{A}^{-1}$ $\sum_{i=1}^n y_i$ $\frac{a}{b}$ $e^{-x^2/2}$"
        self.lay_out(self.write("a.md", f"Some {formulas} words."))
        self.assertNotIn("heights", self.problem["paragraphs"][0])
        self.lay_out(self.write("a.md", r"Some $\dfrac{a}{b}$ words."))
        self.assertIn("heights", self.problem["paragraphs"][0])

    def test_the_last_page_is_balanced(self):
        self.lay_out("last-page.md")
        left, right = (max(word.top for word in self.words if word.column == k) for k in (0, 1))
        self.assertLessEqual(abs(left - right), 3 * LINE)


class Contents(PlacementTest):
    def assert_true_numbers(self, *names):
        for name in names:
            entry, heading = (word for word in self.words if word.text == name)
            number = max(word for word in self.words if word[:3] == entry[:3])
            self.assertEqual(number.text, str(heading.page + 1))
        self.assertGreater(heading.page, 1)

    def test_front_matter_asks_for_them(self):
        body = "".join(f"{marks} {name}\n\n{prose(900)}\n\n"
                       for marks, name in [("#", "Weir"), ("##", "Sill"), ("###", "Deep"),
                                           ("#", "Mill")])
        for name, keys in [("a.md", "toc: true\ntoc-depth: 2"),
                           ("a.qmd", "format: {pdf: {toc: true, toc-depth: 2}}")]:
            self.lay_out(self.write(name, f"---\ntitle: T\n{keys}\n---\n{body}"), "--strict")
            self.assert_true_numbers("Weir", "Sill", "Mill")
            self.assertEqual(self.text.count("Deep"), 1)

    def test_latex_and_rst_ask_for_them(self):
        words = prose(2700)[3:-4]
        self.lay_out(self.write("a.tex", r"\documentclass{article}\begin{document}\tableofcontents"
                                rf"\section{{Weir}}{words}\section{{Mill}}{words}\end{{document}}"))
        self.assert_true_numbers("Weir", "Mill")
        self.lay_out(self.write("a.rst", f".. contents::\n\nWeir\n====\n\n{words}\n\n"
                                f"Mill\n====\n\n{words}\n"))
        self.assert_true_numbers("Weir", "Mill")


class Tables(PlacementTest):
    def test_a_caption_and_a_header_stay_with_the_first_row(self):
        for options in ([], ["--balance-penalty", "0"]):
            self.lay_out("table-header-stranded.html", *options)
            together = {self.find(text)[:2] for text in ("TABCAP", "HEADGATE", "Row1")}
            self.assertEqual(len(together), 1)

    def test_a_short_table_is_not_split(self):
        rows = "".join(f"<tr><td>row{k}<td>{k}" for k in range(6))
        for words in range(500, 620, 40):
            self.lay_out(f"{prose(words)}<table><tr><th>A<th>B{rows}</table>{prose(1200, 'v')}")
            self.assertEqual(self.find("row0")[:2], self.find("row5")[:2])

    def test_the_header_repeats(self):
        rows = "".join(f"<tr><td>row{k}<td>{k}" for k in range(150))
        self.lay_out(f"<table><tr><th>HEAD<th>Flow{rows}</table>")
        columns = sorted({word[:2] for word in self.words})
        self.assertGreater(len(columns), 2)
        for column in columns:
            self.assertEqual(next(w for w in self.words if w[:2] == column).text, "HEAD")
        self.assertEqual(re.findall(r"row\d+", self.text), [f"row{k}" for k in range(150)])

    def test_a_wide_table_floats_across_the_page(self):
        self.lay_out("wide-table.md")
        first, last = self.find("Method"), self.find("Remarks")
        self.assertEqual((first.top, first.column, last.column), (last.top, 0, 1))

    def test_a_wide_table_does_not_cut_the_page(self):
        self.lay_out(f"{prose(200)}<table style=column-span:all><tr><th>A<th>B<tr><td>1<td>2"
                     f"</table>{prose(1500, 'v')}")
        self.assert_flush()


class Notes(PlacementTest):
    def test_links_are_live_and_a_note_is_at_the_foot(self):
        self.lay_out("internal-links.md")
        note = self.find("note.")
        self.assertEqual(note[:2], self.find("See")[:2])
        self.assertEqual(note.top, max(word.top for word in self.words if word[:2] == note[:2]))
        self.assertEqual([word.text for word in self.words].count("1."), 1)
        links = re.findall(r'<a href="[^"#]*#(\d+)">(.*?)</a>',
                           self.poppler("pdftohtml", "-xml", "-i", "-stdout", "out.pdf"))
        pages = {re.sub("<.*?>", "", text).strip(" ."): int(page) - 1 for page, text in links}
        self.assertEqual(pages["the terms"], self.find("Terms").page)
        self.assertEqual(pages["1"], note.page)

    def test_a_long_note_continues_and_loses_no_word(self):
        self.lay_out(f"<p>Cited<a href=#n>1</a></p>{prose(900)}"
                     f"<section class=footnotes><ol><li id=n>{prose(1200, 'n')}</ol></section>")
        self.assertEqual(re.findall(r"\bn\d+", self.text), [f"n{k}" for k in range(1200)])
        self.assertEqual(self.find("n0")[:2], (0, 0))
        self.assertLess(self.find("n1199."), self.find("w899."))
