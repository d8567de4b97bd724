"""The measures by which scripts/measure/peers and scripts/measure/survey-pages judge a PDF."""

import sys

from program import SOURCE, ProgramTest

sys.path.insert(0, str(SOURCE / "scripts/measure/pages"))
from article import COLUMN_HEIGHT, LEADING, Article, Figure, Heading  # noqa: E402
from blank import blank_space  # noqa: E402
from distance import out_of_section, page_turns  # noqa: E402


class Measures(ProgramTest):
    def test_a_hole_counts_and_the_end_of_the_document_does_not(self):
        text = f"<p>{'word ' * 1500}</p>"
        for style, holes in [("", 0), ("break-before:column", COLUMN_HEIGHT - LEADING)]:
            self.write("page.html", f"<p>First.</p><div style={style or 'none'}>{text}</div>")
            self.flotilla("layout", "page.html", "-o", "out.pdf")
            blank = blank_space(self.folder / "out.pdf")
            self.assertEqual(blank.pages, 2)
            self.assertAlmostEqual(blank.holes, holes, delta=LEADING / 2)

    def test_a_wide_figure_is_in_its_section_on_any_page_that_shows_it(self):
        positions = {"SEC01": 0.1, "REF01": 0.5, "FIG01": 0.9, "SEC02": 0.7}
        for spans in (False, True):
            figure = Figure(1, spans, 50)
            article = Article([Heading(1, "One"), ["word", figure], Heading(2, "Two")], [figure])
            self.assertEqual(out_of_section(article, positions), int(not spans))
            self.assertEqual(page_turns(article, positions), 0)
            later = positions | {"FIG01": 2.1}
            self.assertEqual((out_of_section(article, later), page_turns(article, later)), (1, 1))
