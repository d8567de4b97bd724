"""`flotilla latex`: what it writes, the package by itself, and what it turns away."""

import os
import subprocess
from operator import methodcaller
from unittest import mock

from latex_papers import LatexTest, cite, figure, late_wide_figure, paper, prose
from program import SOURCE


class Plan(LatexTest):
    def test_a_wide_figure_comes_to_its_page_and_tex_alone_follows(self):
        self.write("paper.tex", paper(late_wide_figure()))
        table = self.flotilla("latex", "paper.tex").stdout
        self.assertRegex(table, r"figure 1 +wide +2 +3 \(\+1\) +2\n")
        self.assertEqual(sorted(os.listdir(self.folder)),
                         ["flotilla.sty", "paper.flotilla", "paper.pdf", "paper.tex"])
        self.assertEqual(self.turns("wide"), 0)
        self.assert_tex_alone_agrees()
        self.assert_nothing_is_lost()
        self.assertEqual(self.turns("wide", "own/paper.pdf"), 1)

    def test_a_float_far_ahead_of_its_source_is_as_the_author_left_it(self):
        self.write("refs.bib", "".join(f"@misc{{{key}, title={{Work {key}}}}}\n" for key in "abc"))
        panels = (r"\begin{subfigure}{5cm}\rule{1cm}{1cm}\caption{\late}"
                  r"\label{panel}\end{subfigure}"
                  "\n\\begin{verbatim}\nraw_%#text\n\\end{verbatim}\n" r"in \cite{b}")
        body = (r"\listoffigures " + prose(9) + cite("early", "cref") + r"at \pageref{early} "
                + r"first \cite{c}\footnote{noteword}" + prose(22)
                + r"\newcommand\late{definedlate}\newcommand\made{" + figure("made", 40) + "}"
                + figure("early", 60, more=panels) + r"then \cite{a}" + prose(6)
                + cite("made", "autoref") + r"\made " + prose(3)
                + r"\bibliographystyle{unsrt}\bibliography{refs}")
        self.place(paper(body, r"\usepackage{subcaption, hyperref, cleveref}"))
        text = self.pdf_text("paper.pdf")
        page = self.page_of("citeearly")
        self.assertEqual(self.page_of("definedlate"), page)
        for phrase in (f"at {page} first [1]", "in [2]", "then [3]", "raw_%#text"):
            self.assertIn(phrase, text.replace("\n", " "))
        self.assert_tex_alone_agrees()
        self.assert_nothing_is_lost()
        self.assertGreater(self.page_of("definedlate", "own/paper.pdf"), page)

    def test_an_edit_makes_the_plan_stale_but_a_comment_does_not(self):
        self.write("more.tex", "An included sentence.\n")
        self.place(paper(late_wide_figure() + r"\input{more}"))
        log = self.build_alone("alone",
                               edit=lambda text: ("% a note\n" + text).replace("\n", "\r\n"))
        self.assertNotIn("flotilla Warning", log)
        self.assertEqual(self.turns("wide", "alone/paper.pdf"), 0)

        log = self.build_alone("split", edit=lambda text: text.replace(" tide ", " tide\n\n", 1))
        self.assertIn("stale: paper.tex has changed", log)
        self.assertEqual(self.turns("wide", "split/paper.pdf"), 1)
        self.write("more.tex", "Another sentence.\n")
        self.assertIn("stale: more.tex has changed", self.build_alone("edited"))
        (self.folder / "paper.flotilla").unlink()
        self.assertIn("There is no paper.flotilla", self.build_alone("missing"))
        self.assertEqual(self.turns("wide", "missing/paper.pdf"), 1)

    def test_a_comment_or_an_indent_that_is_printed_is_an_edit(self):
        listing = "\\begin{lstlisting}\n% first\n  second\n\n\\end{lstlisting}\n% unseen\n"
        self.write("script.txt", "% third\n")
        self.place(paper(late_wide_figure() + listing + r"\lstinputlisting{script.txt}",
                         r"\usepackage{listings}"))
        for old, new, is_stale in (("% first", "% first\n% more", True),
                                   ("  second", "second", True), ("second\n", "second\n\n", True),
                                   ("unseen", "other", False)):
            with self.subTest(new):
                log = self.build_alone("alone", edit=methodcaller("replace", old, new))
                self.assertEqual("stale: paper.tex" in log, is_stale)
        self.write("script.txt", "% third\n% fourth\n")
        self.assertIn("stale: script.txt", self.build_alone("alone"))

    def test_the_package_may_join_a_list(self):
        self.place(paper(late_wide_figure(), r"\usepackage{url,array}"))
        for names in ("flotilla,url,array", "url, flotilla, array", "url,array,flotilla"):
            with self.subTest(names):
                self.build_alone("alone", package=False,
                                 edit=methodcaller("replace", "url,array", names))
                self.assertEqual(self.turns("wide", "alone/paper.pdf"), 0)

    def test_a_paper_that_asks_for_the_package_builds_under_overleafs_job_name(self):
        source = paper(late_wide_figure(), r"\usepackage{flotilla} % floats")
        self.place(source)
        first = (self.folder / "paper.flotilla").read_text()
        self.place(source)
        self.assertEqual((self.folder / "paper.flotilla").read_text(), first)
        self.build_alone("alone", package=False, options=("-pdf", "-jobname=output"))
        self.assertEqual(self.words("alone/output.pdf"), self.words())

    def test_a_name_with_spaces_in_another_folder(self):
        self.write("a b/my $paper.tex", paper(late_wide_figure()))
        self.flotilla("latex", "a b/my $paper.tex")
        self.assertEqual(self.turns("wide", "a b/my $paper.pdf"), 0)

    def test_the_other_engines(self):
        for engine, preamble in (("lualatex", "% !TEX program = lualatex"),
                                 ("xelatex", r"\usepackage{fontspec}")):
            with self.subTest(engine):
                body = prose(15) + cite("wide") + prose(14) + figure("wide", kind="figure*")
                body += prose(9)
                self.assertEqual(self.place(paper(body, preamble))["engine"], engine)
                self.assertEqual(self.turns("wide"), 0)
                self.assert_tex_alone_agrees("-" + engine)

    def test_the_problem_is_checked_and_certified(self):
        self.place(paper(late_wide_figure()), "--problem-file", "p.json", "--layout-file", "l.json")
        self.assertIn("optimal", self.flotilla("check", "p.json", "l.json", "--optimal").stdout)

    def test_the_example_has_every_figure_on_its_page(self):
        floats = self.place((SOURCE / "examples/latex/paper.tex").read_text())["floats"]
        self.assertEqual([each["after"]["turns"] for each in floats], [0] * 4)
        self.assertLess([each["before"]["turns"] for each in floats].count(0), 2)


class NeverWorse(LatexTest):
    def assert_latexs_own_is_kept(self, source, reason):
        summary = self.place(source)
        self.assertFalse(summary["planned"])
        self.assertIn(reason, " ".join(summary["reasons"]))
        self.build_alone("own", package=False)
        self.assertEqual(self.words("own/paper.pdf"), self.words())
        self.assert_tex_alone_agrees()

    def test_text_that_depends_on_a_floats_page(self):
        self.assert_latexs_own_is_kept(
            paper(late_wide_figure() + r"\ifnum\getpagerefnumber{wide}=3 kept\fi \pageref{wide}",
                  r"\usepackage{refcount}"), "the text changed")

    def test_a_figure_that_can_be_no_nearer(self):
        self.assert_latexs_own_is_kept(
            paper(cite("wide") + figure("wide", kind="figure*") + prose(14),
                  title=r"\twocolumn[T]"),
            "no better placement")


class Refusals(LatexTest):
    def test_an_error_has_its_file_and_line(self):
        self.write("parts/two.tex", "Fine.\n\nNot \\fine.\n")
        self.write("paper.tex", paper(r"\include{parts/two}"))
        self.assert_refused(["latex", "paper.tex"],
                            "parts/two.tex: line 3: Undefined control", r"\fine")
        self.write("paper.tex", paper("Text.", r"\usepackage{nosuchpackage}"))
        self.assert_refused(["latex", "paper.tex"], "paper.tex: line ", "nosuchpackage.sty")
        self.assert_refused(["latex", "absent.tex"], "absent.tex")
        self.assertEqual(sorted(os.listdir(self.folder)), ["paper.tex", "parts"])

    def test_a_missing_bibliography_is_named(self):
        self.write("paper.tex", paper(r"\cite{a}\bibliographystyle{plain}\bibliography{absent}"))
        self.assert_refused(["latex", "paper.tex"], "paper.tex", "absent.bib is missing")

    def test_a_missing_tex_says_what_to_install(self):
        self.write("paper.tex", paper("Text."))
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            self.assert_refused(["latex", "paper.tex"],
                                "pdflatex is not installed", "texlive-latex")

    def test_a_class_with_its_own_output_routine_is_named(self):
        self.write("paper.tex", paper(late_wide_figure(), head="[reprint]{revtex4-2}"))
        self.assert_refused(["latex", "paper.tex"], "'revtex4-2' has an output routine of its own")

    def test_the_paper_runs_no_program(self):
        self.write("latexmkrc", "open(F, '>rc-ran');")
        self.write("refs.bib", "@misc{a, title={A}}")
        self.write("paper.tex", paper(r"\immediate\write18{touch ran}escape\the\pdfshellescape"
                                      r"\cite{a}\bibliographystyle{plain}\bibliography{refs}"))
        with mock.patch.dict(os.environ, shell_escape="t"):
            self.assertIn("latexmkrc: this is a program",
                          self.flotilla("latex", "paper.tex").stderr)
        self.assertIn("escape0", self.pdf_text("paper.pdf"))
        self.assertEqual(list(self.folder.glob("*ran")), [])

    def test_a_loop_meets_the_limit(self):
        self.write("paper.tex", paper(r"\def\again{\again}\again"))
        self.assertIn("--time-limit",
                      self.flotilla("latex", "paper.tex", "--time-limit", 1, status=3).stderr)

    def test_nothing_of_the_authors_is_replaced(self):
        self.write("paper.tex", paper("Text."))
        self.assert_refused(["latex", "paper.tex", "--problem-file", "paper.tex"],
                            "the paper itself")
        mine = self.write("flotilla.sty", "% my own macros")
        self.assert_refused(["latex", "paper.tex"], "flotilla.sty", "not Flotilla's")
        mine.unlink()
        subprocess.run(["pdflatex", "-interaction=batchmode", "paper"], cwd=self.folder,
                       capture_output=True, check=True)
        self.write("paper.aux", "\\broken{")
        self.flotilla("latex", "paper")
        self.write("paper.tex", paper(r"\includegraphics{paper.pdf}", r"\usepackage{graphicx}"))
        picture = (self.folder / "paper.pdf").read_bytes()
        self.flotilla("latex", "paper.tex", status=2)
        self.assertEqual((self.folder / "paper.pdf").read_bytes(), picture)

    def test_layout_points_here(self):
        self.write("paper.tex", paper(r"\end{itemize}"))
        self.assert_refused(["layout", "paper.tex", "-o", "p.pdf"], "'flotilla latex'")
