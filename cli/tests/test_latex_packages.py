"""`flotilla latex` works beside other packages."""

from latex_papers import LatexTest, cite, far_figure, figure, paper, prose

EPS = ("%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 90 40\n"
       "/Courier 9 selectfont 5 5 moveto (drawnword) show\n")


class Packages(LatexTest):
    def test_packages_that_make_pages_of_their_own(self):
        rows = "".join(f"row & {number}\\\\\n" for number in range(70))
        for preamble, head, rest in (
            ("longtable", "{article}",
             r"\begin{longtable}{ll}head\\\endhead " + rows + r"\end{longtable}"),
            ("balance", "[twocolumn]{article}", r"\balance " + prose(12)),
            ("multicol", "{article}", r"\begin{multicols}{2}" + prose(12) + r"\end{multicols}"),
        ):
            with self.subTest(preamble):
                body = far_figure(before=11) + prose(9) + rest + figure("last", 30) + prose(2)
                self.place(paper(body, rf"\usepackage{{{preamble}}}", head))
                self.assertEqual(self.turns("far"), 0)
                self.assert_nothing_is_lost()

    def test_a_float_past_such_pages_is_said_to_be_latexs(self):
        rows = "".join(f"row & {number}\\\\\n" for number in range(70))
        body = r"\begin{longtable}{ll}" + rows + r"\end{longtable}" + far_figure() + prose(3)
        summary = self.place(paper(body, r"\usepackage{longtable}", "{article}"))
        self.assertIn("longtable", " ".join(summary["reasons"]))

    def test_what_is_added_to_a_held_page_is_of_that_page(self):
        preamble = (r"\usepackage{eso-pic}"
                    r"\AddToShipoutPictureBG{\put(9,9){stamp\thepage s\thesection}}")
        once = r"hookword\AddToHookNext{shipout/foreground}{\put(9,-20){onceword}} "
        body = r"\section{A}" + far_figure(between=once) + r"\section{B}" + prose(14)
        self.place(paper(body, preamble, "{article}"))
        self.assertEqual(self.turns("far"), 0)
        page = self.page_of("citefar")
        self.assertEqual(self.page_of(f"stamp{page}s1"), page)
        self.assertEqual(self.page_of("onceword"), self.page_of("hookword"))
        self.assert_tex_alone_agrees()

    def test_packages_that_change_the_output_routine_or_a_character(self):
        for preamble in (r"\usepackage{flushend, underscore}",
                         r"\usepackage[switch]{lineno}\linenumbers",
                         r"\usepackage[perpage, bottom]{footmisc}"):
            with self.subTest(preamble):
                body = far_figure(before=16, between=r"A\footnote{noteword} ", kind="figure*")
                self.place(paper(body + prose(12), preamble))
                self.assertEqual(self.turns("far"), 0)
                self.assert_nothing_is_lost()

    def test_a_float_stays_with_the_text_of_its_note(self):
        noted = far_figure("noted", more=r"\footnotemark", place="[h]") + r"\footnotetext{noteword}"
        self.place(paper(far_figure(kind="table") + noted + prose(9), head="{article}"))
        self.assertEqual(self.turns("far"), 0)
        self.assertEqual(self.page_of("floatnoted"), self.page_of("noteword"))

    def test_references_by_name_and_by_link(self):
        body = (prose(9) + r"citelink \hyperref[link]{there} " + prose(9)
                + cite("named", "nameref") + prose(14) + figure("link")
                + figure("named").replace(r"\caption", r"\caption[short]") + prose(3))
        self.place(paper(body, r"\usepackage{hyperref}", "{article}"))
        self.assertEqual([self.turns("link"), self.turns("named")], [0, 0])

    def test_a_continued_float_follows_its_first_half(self):
        body = far_figure(height=40) + figure("rest", 40, more=r"\ContinuedFloat") + prose(9)
        self.place(paper(body, r"\usepackage{caption}", "{article}"))
        self.assertEqual(self.turns("far"), 0)
        self.assertEqual(self.page_of("floatrest"), self.page_of("floatfar"))

    def test_the_table_has_the_authors_floats_by_their_own_labels(self):
        panel = r"\subfloat[]{\rule{1cm}{1cm}\label{panel}}"
        body = r"\chapter{One}" + far_figure(more=panel) + r"\chapter{Two}" + prose(1)
        floats = self.place(paper(body, r"\usepackage{subfig}", "{report}"))["floats"]
        self.assertEqual([(each["name"], each["label"]) for each in floats],
                         [("figure 1.1", "far")])

    def test_an_eps_picture_is_converted_or_refused(self):
        self.write("art/plot.eps", EPS)
        for name, engine in (("plot", "pdflatex"), ("plot.eps", "lualatex"),
                             ("plot.eps", "pdflatex")):
            with self.subTest(name=name, engine=engine):
                self.place(paper(rf"\includegraphics{{art/{name}}}", r"\usepackage{graphicx}"),
                           "--engine", engine)
                self.assertEqual(self.page_of("drawnword"), 1)
        self.write("art/plot.eps", EPS + "nosuchoperator\n")
        self.assert_refused(["latex", "paper.tex"],
                            "paper.tex: line 5", "The EPS picture is faulty")
