"""`flotilla latex` keeps to the class and the author's wishes."""

import random

from latex_papers import LatexTest, cite, far_figure, figure, late_wide_figure, paper, prose

TITLE = r"\title{Tides}\author{A}\maketitle"


class Classes(LatexTest):
    def test_each_named_class(self):
        for head, preamble, title in (
            ("{article}", "", TITLE),
            ("{book}", "", r"\tableofcontents\chapter{One}"),
            ("[twocolumn]{book}", "", r"\chapter{One}"),
            ("[conference]{IEEEtran}", "", TITLE),
            ("[sigconf]{acmart}", r"\usepackage{lmodern}", r"\title{Tides}\maketitle"),
            ("[5p]{elsarticle}", "", r"\begin{frontmatter}\title{Tides}\end{frontmatter}"),
            ("{llncs}", "", r"\institute{B}" + TITLE),
        ):
            with self.subTest(head):
                body = (prose(19) + cite("far") + "Noted.\\footnote{" + prose(1).strip() + "}"
                        + prose(22) + figure("far", kind="figure*") + prose(5))
                summary = self.place(paper(body, preamble, head, title))
                self.assertGreater(summary["floats"][0]["before"]["turns"], 0)
                self.assertEqual(self.turns("far"), 0)
                self.assert_tex_alone_agrees()

    def test_the_quota_of_a_columns_top(self):
        names = ["one", "two", "three"]
        one_line = " ".join(cite(name).strip() for name in names) + "\n\n"
        body = prose(7) + one_line + prose(14) + "".join(
            figure(name, 20, place="[t]") for name in names) + prose(4)
        for most in (1, 3):
            self.place(paper(body, rf"\setcounter{{topnumber}}{{{most}}}", "{article}"))
            self.assertEqual([self.turns(name) for name in names].count(0), most)
            pages = [self.page_of("float" + name) for name in names]
            self.assertEqual(max(map(pages.count, pages)), most)
            self.assertEqual(pages, sorted(pages))

    def test_a_crowd_of_several_types(self):
        dice = random.Random(1)
        names = [f"n{number}" for number in range(24)]
        body = "".join(
            prose(dice.randint(0, 2), seed) + cite(name)
            + figure(name, dice.randint(10, 70),
                     dice.choice(["figure", "table", "figure*", "table*"]), "[!htbp]")
            for seed, name in enumerate(names))
        self.place(paper(prose(12) + body + prose(9)))
        self.assertGreaterEqual([self.turns(name) for name in names].count(0), 23)
        self.assert_tex_alone_agrees()
        self.assert_nothing_is_lost()

    def test_a_table_may_pass_a_figure(self):
        body = (prose(10) + cite("narrow") + figure("narrow") + prose(1) + cite("broad")
                + figure("broad", kind="table*") + prose(14))
        self.place(paper(body))
        self.assertEqual([self.turns("narrow"), self.turns("broad")], [0, 0])

    def test_a_float_type_of_the_authors_own_and_one_that_stays(self):
        preamble = r"\usepackage{float}\floatstyle{ruled}\newfloat{recipe}{tp}{lor}"
        between = figure("held", 30, place="[H]")
        summary = self.place(paper(far_figure(between=between, kind="recipe")
                                   + figure("after", 30) + prose(3) + cite("held"), preamble))
        self.assertEqual(self.turns("far"), 0)
        self.assertEqual([each["name"] for each in summary["floats"] if each["fixed"]],
                         ["figure 1"])
        self.assert_nothing_is_lost()

    def test_a_float_that_stays_is_not_parted_from_its_reference(self):
        for held in (figure("held", 30, place="[H]"),
                     r"\section{S}" + figure("held", 30, place="[h]"),
                     figure("held", 30, "center").replace("caption", "captionof{figure}")):
            with self.subTest(held):
                body = (prose(9) + cite("far") + prose(5) + cite("held") + "Line.\n\n" * 3 + held
                        + prose(8) + figure("far", kind="table") + prose(3))
                self.place(paper(body, r"\usepackage{float, caption}", "{article}"))
                self.assertEqual([self.turns("far"), self.turns("held")], [0, 0])

    def test_no_float_passes_a_wall(self):
        for wall in (r"\FloatBarrier", r"\clearpage", r"\appendix", r"\onecolumn",
                     figure("held", 30, place="[H]")):
            with self.subTest(wall):
                between = prose(6, 2) + wall + " wallword "
                body = late_wide_figure() + far_figure(between=between) + prose(4)
                summary = self.place(paper(body, r"\usepackage{float, placeins}"))
                self.assertTrue(summary["planned"])
                self.assertGreaterEqual(self.page_of("floatfar"), self.page_of("wallword"))
                self.assertGreater(self.page_of("wallword"), self.page_of("citefar"))

    def test_pages_of_floats(self):
        tall = "".join(figure(name, 220, place="[p]") for name in ("left", "right"))
        self.place(paper(prose(7) + cite("left") + cite("right") + prose(20) + tall + prose(12),
                         head="{article}"))
        self.assertEqual(self.page_of("floatleft"), self.page_of("floatright"))
        self.assertEqual(abs(self.turns("left")), 1)
        self.assert_tex_alone_agrees()


class Wishes(LatexTest):
    def test_a_specifier_is_kept_unless_it_is_freed(self):
        source = paper(far_figure(place="[b]", height=40) + prose(9), head="{article}")
        self.place(source)
        self.assertEqual(self.turns("far"), 0)
        self.assertGreater(self.top_of("floatfar"), 550)
        source = paper(far_figure(place="[p]", height=300) + prose(9), head="{article}")
        self.place(source)
        self.assertNotEqual(self.turns("far"), 0)
        self.place(source, "--free")
        self.assertEqual(self.turns("far"), 0)

    def test_a_wide_figure_at_the_foot_with_stfloats(self):
        self.place(paper(far_figure(before=11, kind="figure*", place="[b]") + prose(14),
                         r"\usepackage{stfloats}"))
        self.assertEqual(self.turns("far"), 0)
        self.assertGreater(self.top_of("floatfar"), 550)
        self.assert_tex_alone_agrees()

    def test_a_wide_foot_stays_off_the_titles_page_and_precedes_later_figures(self):
        foot = figure("foot", kind="figure*", place="[b]")
        for before in (5, 10):
            with self.subTest(before):
                body = (prose(before) + cite("foot") + foot + prose(4) + cite("next")
                        + figure("next") + prose(4) + far_figure(kind="table") + prose(3))
                self.place(paper(body, r"\usepackage{stfloats}", title=TITLE))
                self.assertEqual(self.turns("far"), 0)
                self.assertGreater(self.page_of("floatfoot"), 1)
                self.assertGreater(self.page_of("floatnext"), self.page_of("floatfoot"))

    def test_never_early(self):
        source = paper(prose(3) + figure("soon", 300, place="[p]") + prose(12) + cite("soon")
                       + prose(12), head="{article}")
        self.place(source, "--never-early")
        self.assertEqual(self.turns("soon"), 1)

    def test_a_spread_counts_as_one_page(self):
        source = paper(prose(15) + cite("tall") + prose(12) + figure("tall", 400, place="[p]")
                       + prose(12), head="[twoside]{article}")
        summary = self.place(source, "--facing-pages")
        self.assertEqual(summary["floats"][0]["after"]["turns"], 0)
        self.assertEqual(self.page_of("floattall") // 2, self.page_of("citetall") // 2)

    def test_a_pin(self):
        source = paper(prose(7) + cite("pinned") + figure("pinned") + prose(24), head="{article}")
        for page in (1, 4):
            self.place(source, "--pin", f"pinned={page}")
            self.assertEqual(self.page_of("floatpinned"), page)
        self.assert_refused(["latex", "paper.tex", "--pin", "pined=2"], "did you mean 'pinned'")
        self.assert_refused(["latex", "paper.tex", "--pin", "pinned=99"], "no page '99'")
        self.assert_refused(["latex", "paper.tex", "--pin", "pinned"], "fig:map=3")
        self.write("paper.tex", paper(prose(9) + r"\clearpage" + figure("pinned") + prose(3)))
        self.assertIn("not on the page that it was pinned to",
                      self.flotilla("latex", "paper.tex", "--pin", "pinned=1", status=1).stderr)
