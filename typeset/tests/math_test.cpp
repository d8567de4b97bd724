// Formulas: where they are found, what they are read as, and how they are set.
#include "typeset/measure/math/formulas.hpp"
#include "typeset/read/math/mathml.hpp"
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

std::vector<Formula> formulas_of(const Document& document) {
  std::vector<Formula> found;
  for (const Block& block : document.blocks) {
    for (const Run& run : block.text.runs) {
      if (run.picture && run.picture->formula) found.push_back(*run.picture->formula);
    }
  }
  return found;
}

Formula displayed(const std::string& tex) {
  return formulas_of(read("<p><script type='math/tex; mode=display'>" + tex + "</script>")).at(0);
}

Tile drawn(const Formula& formula) {
  static Fonts fonts("Liberation Serif", "en");
  return draw_formula(formula, fonts);
}

const TextMark& mark_with(const Tile& tile, const std::string& text) {
  const auto found = std::ranges::find(tile.drawing.texts, text, &TextMark::utf8);
  if (found == tile.drawing.texts.end()) throw std::logic_error("nothing draws " + text);
  return *found;
}

TEST(Formulas, ComeFromMathMlTexAndImages) {
  for (const std::string formula : {
           "<math><mfrac><mi>a</mi><mn>2</mn></mfrac></math>",
           "<mml:math><mml:mfrac><mml:mi>a</mml:mi><mml:mn>2</mml:mn></mml:mfrac></mml:math>",
           "<span class='math'>\\(\\frac a2\\)</span>",
           "\\(\\frac a2\\)",
           "$\\frac a2$<script>MathJax={tex:{inlineMath:[['$','$']]}}</script>",
           "<script type='math/tex'>\\frac{a}{2}</script>",
           "<img class=latex src=f.png alt='\\frac{a}{2}' width=90 height=70>",
           ("<span hidden><math><mfrac><mi>a</mi><mn>2</mn></mfrac></math></span>"
            "<img class=math-image aria-hidden=true src=//far/f style='width:2ex;height:5ex'>"),
       }) {
    const Document document = read("<p>so " + formula + " holds");
    ASSERT_EQ(joined(document.blocks), "so \ufffc holds") << formula;
    EXPECT_EQ(formulas_of(document).at(0).parts.at(0).tag, "mfrac") << formula;
  }
  EXPECT_EQ(joined(read("<p>From $5 to $6, or $$7 and $$8").blocks),
            "From $5 to $6, or $$7 and $$8");
}

TEST(Formulas, KeepTheirLastCharacterWithoutAClosingDelimiter) {
  for (const std::string tex : {"$ж", "$$ж", "\\(ж", "\\[ж", "$ж$", "\\[ж\\]"}) {
    EXPECT_EQ(formulas_of(read("<math alttext='" + tex + "'></math>")).at(0).all_text(), "ж")
        << tex;
  }
}

TEST(Formulas, CommandsGiveTheirSigns) {
  for (const auto& [tex, signs] : std::vector<std::pair<std::string, std::string>>{
           {R"(\|x\| \lVert y\rVert)", "‖𝑥‖‖𝑦‖"},
           {R"(a \perp b \odot c \preceq d)", "𝑎⊥𝑏⊙𝑐⪯𝑑"},
           {R"(\mathbf{x}\mathbb{R}\mathcal{N}\boldsymbol{\mu}\mathfrak{g})", "𝐱ℝ𝒩𝝁𝔤"},
           {R"(\hat\beta \vec v)", "𝛽\u0302𝑣\u20d7"},
           {R"(\newcommand{\R}{\mathbb{R}} \R)", "ℝ"},
       }) {
    EXPECT_EQ(displayed(tex).all_text(), signs) << tex;
  }
}

TEST(Formulas, WhatIsNotUnderstoodIsShownAndMarked) {
  EXPECT_EQ(displayed(R"(a \frobnicate b)").attribute("fault"), R"(unknown command \frobnicate)");
  EXPECT_TRUE(displayed(R"(\frac{a)").has("fault"));
  EXPECT_TRUE(displayed(R"(\def\a{\a\a}\a)").has("fault"));
  EXPECT_TRUE(displayed(std::string(5000, '{')).has("fault"));
}

TEST(Formulas, BinomialHasNoBar) {
  EXPECT_EQ(drawn(displayed(R"(\frac nk)")).drawing.strokes.size(), 1);
  EXPECT_EQ(drawn(displayed(R"(\binom nk)")).drawing.strokes.size(), 0);
  for (const std::string none : {"0", "0pt"}) {
    const Document page =
        read("<math><mfrac linethickness=" + none + "><mi>n</mi><mi>k</mi></mfrac>");
    EXPECT_EQ(drawn(formulas_of(page).at(0)).drawing.strokes.size(), 0);
  }
}

TEST(Formulas, MatrixHasColumnsAndGrownFences) {
  const Tile tile = drawn(displayed(R"(\begin{pmatrix} 1 & 22 \\ 333 & 4 \end{pmatrix})"));
  const auto middle = [&](const char* text) {
    return mark_with(tile, text).origin.x + mark_with(tile, text).width() / 2;
  };
  EXPECT_NEAR(middle("1"), middle("333"), 1);
  EXPECT_NEAR(middle("22"), middle("4"), 1);
  EXPECT_GT(mark_with(tile, "333").origin.y, mark_with(tile, "1").origin.y + em / 2.0);
  EXPECT_TRUE(mark_with(tile, "(").only_as_glyphs && mark_with(tile, ")").only_as_glyphs);
}

TEST(Formulas, SizesAreTexs) {
  const auto height = [](const std::string& tex) { return drawn(displayed(tex)).height / em; };
  EXPECT_NEAR(height(R"(\big()") - height("("), 0.2, 0.01);
  EXPECT_NEAR(height(R"(\bigg()") - height("("), 1.4, 0.01);
  EXPECT_EQ(mark_with(drawn(displayed(R"(\cfrac{1}{2+\cfrac{3}{4}})")), "4").scale, 1);
}

TEST(Formulas, AlignedRowsMeetAtTheirSigns) {
  const Tile tile = drawn(displayed(R"(\begin{aligned} longname &= a \\ &< c \end{aligned})"));
  EXPECT_NEAR(mark_with(tile, "=").origin.x, mark_with(tile, "<").origin.x, 1);
}

TEST(Formulas, AreNumberedAndReferredTo) {
  const auto formulas = formulas_of(
      read(R"(<script src=mathjax.js></script><p>By \eqref{b}, \begin{equation}a\end{equation})"
           R"(\begin{align}b\label{b}\\c\notag\end{align} $$E \tag{7}$$)"));
  ASSERT_EQ(formulas.size(), 4);
  EXPECT_EQ(formulas[0].all_text(), "(2)");
  EXPECT_EQ(formulas[1].attribute("label"), "(1)");
  EXPECT_EQ(formulas[2].parts.at(0).parts.at(0).attribute("label"), "(2)");
  EXPECT_FALSE(formulas[2].parts.at(0).parts.at(1).has("label"));
  EXPECT_EQ(formulas[3].attribute("label"), "(7)");
}

TEST(Formulas, LongDisplayIsBrokenAndNeverTiny) {
  Fonts fonts("Liberation Serif", "en");
  std::string sum = "y = 0";
  for (int k = 0; k < 40; ++k) sum += R"( + \frac{a}{b} Z)";
  for (const std::string& tex : {sum, R"(\left[)" + sum + R"(\right] Z)",
                                 R"(\frac{)" + sum + "}{Z}", std::string(300, 'Z')}) {
    const std::vector<Tile> lines = set_display(displayed(tex), fonts, {20.0 * em, 0.7}, 50);
    int letters = 0;
    for (const Tile& line : lines) {
      for (const TextMark& mark : line.drawing.texts) {
        EXPECT_LE(mark.origin.x + mark.width(), 20.01 * em);
        letters += int{mark.utf8 == "𝑍" && mark.scale >= 0.7 - 1e-6};
      }
    }
    EXPECT_EQ(letters, std::ranges::count(tex, 'Z')) << tex;
  }
}

TEST(Formulas, AreWrittenAsSafeMathMl) {
  const Document page = read("<math onclick=x() href=y><mi>a</mi><mo>&lt;</mo><mn>1</mn></math>");
  EXPECT_EQ(write_mathml(formulas_of(page).at(0)),
            R"(<math><mi mathvariant="normal">𝑎</mi><mo>&lt;</mo><mn>1</mn></math>)");
}

}  // namespace
}  // namespace flotilla::typeset
