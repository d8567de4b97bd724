"""`flotilla latex` keeps what a page has beside its text: its margins, its size and its notices."""

import re
import subprocess

from latex_papers import LatexTest, cite, far_figure, figure, paper, prose


def crowded_after(pages):
    """The first of two tall figures would gladly go on the last of these pages."""
    return (far_figure(kind="table") + prose(3) + pages + cite("late") + cite("later") + prose(1)
            + figure("late", 330, place="[t]") + figure("later", 330, place="[t]") + prose(9))


class KeptRoom(LatexTest):
    def test_no_float_goes_on_a_page_of_another_pdf(self):
        self.write("form.tex", paper(r"formword\newpage sheetword", head="{article}"))
        subprocess.run(["pdflatex", "-interaction=batchmode", "form"], cwd=self.folder, check=True,
                       capture_output=True)
        for options in ("pages=-", r"pages=-, pagecommand=\section{Form}"):
            with self.subTest(options):
                body = crowded_after(rf"\includepdf[{options}]{{form}}")
                self.place(paper(body, r"\usepackage{pdfpages}", "{article}"))
                self.assertEqual(self.turns("far"), 0)
                self.assertNotIn(self.page_of("floatlate"),
                                 (self.page_of("formword"), self.page_of("sheetword")))

    def test_no_float_goes_on_a_page_that_was_left_blank(self):
        body = crowded_after(r"\newpage\null\newpage ")
        self.place(paper(body, r"\pagestyle{empty}", "{article}"))
        self.assertEqual(self.turns("far"), 0)
        self.assertEqual(self.pdf_text("paper.pdf").split("\f")[:-1].count(""), 1)

    def test_the_text_stays_clear_of_a_publishers_line(self):
        title = r"\title{T}\author{A}\IEEEpubid{noticeword}\maketitle "
        for before, place in ((9, "[!b]"), (12, "[t]")):
            with self.subTest(before=before, place=place):
                body = (prose(2) + cite("near") + prose(before - 2, 1) + r"\IEEEpubidadjcol "
                        + prose(14) + figure("near", 200, place=place)
                        + far_figure() + prose(9))
                self.place(paper(body, head="[journal]{IEEEtran}", title=title))
                self.assertEqual(self.turns("far"), 0)
                first_page = self.pdf_text("paper.pdf", "-bbox", "-l", "1")
                feet = re.findall(r'yMax="([\d.]+)">(?!noticeword)', first_page)
                self.assertLess(max(map(float, feet)), self.top_of("noticeword"))

    def test_a_note_in_the_margin_stays_on_the_paper(self):
        for command in ("marginpar", "marginnote"):
            with self.subTest(command):
                note = rf"Here\{command}{{" + r"tide\\" * 24 + "endword} "
                body = (prose(9) + cite("far") + prose(1) + note + prose(14)
                        + figure("far", 250, place="[t]") + far_figure("next") + prose(9))
                self.place(paper(body, r"\usepackage{marginnote}", "{article}"))
                self.assertEqual(self.turns("next"), 0)
                self.assertLess(self.top_of("endword"), 720)

    def test_an_overfull_line_runs_into_nothing_new(self):
        line = r"\noindent\mbox{longword\hspace{300pt}x}" + "\n\n"
        table = figure("long", 20, "table", "[t]", r"\par\mbox{longword\hspace{250pt}x}")
        for wide, before in ((line, 3), (line, 9), (r"\[\mbox{longword}\hspace{300pt}x\]", 9),
                             (table, 6)):
            with self.subTest(wide, before=before):
                self.place(paper(prose(1) + cite("far") + prose(before) + wide + prose(14)
                                 + figure("far", 200, place="[t]") + far_figure("next") + prose(9)))
                self.assertEqual(self.turns("next"), 0)
                self.build_alone("own", package=False)
                ours, own = (re.findall(r'xMin="(\d+).*longword', "\n".join(self.words(pdf)))
                             for pdf in ("paper.pdf", "own/paper.pdf"))
                self.assertEqual(ours, own)


class HeldPages(LatexTest):
    def test_a_link_runs_on_from_one(self):
        link = r"\href{file:tides.pdf}{" + prose(12, 2).replace("\n\n", " ") + "}\n\n"
        self.place(paper(prose(8) + cite("far") + link + prose(5) + figure("far") + prose(9),
                         r"\usepackage{hyperref}", "{article}"))
        self.assertEqual(self.turns("far"), 0)
        self.assertNotIn("nesting level", self.build_alone("alone"))

    def test_one_keeps_its_size_and_its_turn(self):
        change = r"\newpage\global\pdfpagewidth=700pt \global\pdfpageattr{/Rotate 90} turnedword "
        self.place(paper(far_figure(between=change) + prose(9), head="{article}"))
        self.assertEqual(self.turns("far"), 0)

        def shape(word):
            page = str(self.page_of(word))
            lines = subprocess.run(["pdfinfo", "-f", page, "-l", page, "paper.pdf"], check=True,
                                   cwd=self.folder, capture_output=True, text=True).stdout
            return re.findall(r"Page +\d+ (?:size|rot): +(\d+)", lines)

        self.assertEqual(shape("turnedword"), ["697", "90"])
        self.assertEqual(shape("citefar")[1], "0")
        self.assertNotEqual(shape("citefar")[0], "697")


class OtherShapes(LatexTest):
    def test_a_part_after_a_new_geometry(self):
        for margin in ("2cm", "6cm"):
            with self.subTest(margin):
                body = (prose(2) + rf"\newgeometry{{vmargin={margin}}}" + far_figure(before=1)
                        + prose(9) + r"\restoregeometry " + far_figure("next", 1) + prose(9))
                self.place(paper(body, r"\usepackage{geometry}", "{article}"))
                self.assertEqual([self.turns("far"), self.turns("next")], [0, 0])
                self.assert_tex_alone_agrees()

    def test_a_part_after_landscape_pages(self):
        turned = r"\begin{landscape}" + far_figure("turned", 1) + r"\end{landscape}"
        summary = self.place(paper(prose(1) + turned + far_figure(before=1) + prose(9),
                                   r"\usepackage{pdflscape}", "{article}"))
        self.assertEqual(self.turns("far"), 0)
        self.assertIn("from page 2 to the next", " ".join(summary["reasons"]))
        self.assert_tex_alone_agrees()

    def test_frames_that_break_by_themselves(self):
        for package, name, options in (("[breakable]{tcolorbox}", "tcolorbox", "[breakable]"),
                                       ("{mdframed}", "mdframed", "")):
            for length in (1, 12):
                with self.subTest(name, length=length):
                    frame = rf"\begin{{{name}}}{options}" + prose(length, 3) + rf"\end{{{name}}}"
                    body = far_figure() + prose(5) + frame + prose(5) + figure("last") + prose(3)
                    self.place(paper(body, r"\usepackage" + package, "{article}"))
                    self.assertEqual(self.turns("far"), 0)
                    self.assert_nothing_is_lost()

    def test_the_table_has_the_page_of_a_wrapped_figure_with_no_label(self):
        wrapped = (r"\begin{wrapfigure}{R}{4cm}\rule{3cm}{150pt}\caption{wrappedword}"
                   r"\end{wrapfigure}")
        for before in (6, 7, 8):
            with self.subTest(before):
                body = far_figure(kind="table") + prose(before) + wrapped + prose(9)
                floats = self.place(paper(body, r"\usepackage{wrapfig}", "{article}"))["floats"]
                self.assertEqual(floats[-1]["after"]["page"], str(self.page_of("wrappedword")))
