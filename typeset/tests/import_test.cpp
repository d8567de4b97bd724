// From a document to a problem.
#include "typeset/import.hpp"

#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::Le;

Problem problem_of(const std::string& html, const ImportOptions& options = {}) {
  return import_bytes(html, Markup::html, options).problem;
}

std::string figure(int width, int height, const std::string& caption = "") {
  return "<figure><img src=a.png width=" + std::to_string(width) +
         " height=" + std::to_string(height) + ">" + caption + "</figure>";
}

TEST(Import, MeasuresWordsWithTheFont) {
  // In Liberation Serif, an m is 1593 units of 2048 wide, an i is 569 and a space is 512.
  const Problem problem = problem_of("<p>mmmm ii</p>");
  EXPECT_EQ(problem.paragraphs,
            (std::vector<Paragraph>{{.height = 200, .space = 40, .widths = {498, 89}}}));
  EXPECT_EQ(problem.column, (Column{5280, 4000, 240}));
  EXPECT_EQ(problem.min_line_width, 1760);
  EXPECT_EQ(problem.rules, Rules{});
}

TEST(Import, MarksHeadingsOnRequest) {
  EXPECT_FALSE(problem_of("<h2>A</h2>").paragraphs[0].heading);
  EXPECT_TRUE(problem_of("<h2>A</h2>", {.mark_headings = true}).paragraphs[0].heading);
}

TEST(Import, UsesAnExtensionThatTheDocumentAsksFor) {
  EXPECT_TRUE(problem_of("<p>مرحبا بالعالم").rules.right_to_left);
  EXPECT_EQ(problem_of("<p>a<p style='break-before:column'>b").paragraphs[1].break_before,
            Break::column);
}

TEST(Import, BreaksByUnicodesRules) {
  // No line may start with a closing mark or a full stop, or end with an opening mark.
  const Paragraph japanese = problem_of("<p lang=ja>猫は「魚」だ。").paragraphs[0];
  EXPECT_EQ(japanese.widths.size(), 4);
  EXPECT_EQ(word_count(problem_of("<p>well-known 10&nbsp;km end.<sup>[1]</sup>")), 4);
}

TEST(Import, GivesThePapersStylesAndHeight) {
  const Problem problem =
      problem_of(prose + figure(200, 100) + figure(265, 300) + figure(400, 100) + figure(700, 100));
  ASSERT_EQ(problem.floats.size(), 4);
  EXPECT_THAT(problem.floats[0].styles, ElementsAre(Style::left, Style::right));
  EXPECT_THAT(problem.floats[1].styles, ElementsAre(Style::column));
  EXPECT_THAT(problem.floats[2].styles, ElementsAre(Style::column, Style::gap));
  EXPECT_THAT(problem.floats[3].styles, ElementsAre(Style::gap));
  EXPECT_EQ(problem.floats[0].width, 2120);
  EXPECT_EQ(problem.column.height, problem.floats[1].height);
}

TEST(Import, CountsTheCaptionAndScalesWhatIsTooLarge) {
  const Problem problem = problem_of(
      prose + figure(200, 100) + figure(200, 100, prose) + figure(9000, 900) + figure(300, 9000),
      {.setup = {.column = {5280, 4000, 240}}});
  EXPECT_GT(problem.floats[1].height, problem.floats[0].height + 400);
  EXPECT_EQ(problem.floats[2].width, 2 * 5280 + 240);
  EXPECT_LE(problem.floats[3].height, 4000);
  EXPECT_LT(problem.floats[3].width, 400);
}

TEST(Import, OrdersFloatsByTheirReferences) {
  const Problem problem = problem_of("<p>a Fig. 2 b Fig. 1</p>" + figure(200, 100, "Fig. 1") +
                                     figure(300, 100, "Fig. 2"));
  EXPECT_EQ(problem.floats[0].ref, 1);
  EXPECT_EQ(problem.floats[0].width, 3120);
  EXPECT_EQ(problem.floats[1].ref, 4);
}

TEST(Import, MakesRowsAndCodeLinesWordsAsWideAsTheColumn) {
  const Problem problem =
      problem_of("<table><tr><td>a<td>b<tr><td>c<td>d</table><pre>1\n2\n3</pre>");
  EXPECT_THAT(problem.paragraphs[0].widths, ElementsAre(5280, 5280));
  EXPECT_THAT(problem.paragraphs[1].widths, ElementsAre(5280, 5280, 5280));
}

TEST(Import, CutsWhatWouldOverflow) {
  const std::string word(300, 'w');
  const Problem problem =
      problem_of("<p>" + word + "<table><tr><th>k<td>" + word + word + "</table>");
  EXPECT_EQ(problem.paragraphs[0].widths.size(), 7);
  EXPECT_THAT(problem.paragraphs[0].widths, Each(Le(5280)));
  EXPECT_GT(problem.paragraphs[1].widths.size(), 2);
  EXPECT_THAT(problem.paragraphs[1].heights, Each(Le(700)));
}

TEST(Import, GivesFiguresAWordWhenThereIsNoText) {
  const Problem problem = problem_of(figure(200, 100));
  EXPECT_EQ(word_count(problem), 1);
  EXPECT_EQ(problem.floats.size(), 1);
}

TEST(Import, KeepsTheTextAroundAnElementWithoutWords) {
  const auto words_alone = word_count(problem_of(prose + prose));
  for (const std::string opening :
       {"<h1>", "<h2>", "<p>", "<p><b>", "<pre>", "<ul><li>", "<dl><dt>", "<blockquote>",
        "<table><caption>", "<table><tr><td>", "<p><math><mi>", "<p><span class=math>",
        "<p><a href=#f>", "<figure><img src=a.png width=200 height=100><figcaption>"}) {
    for (const std::string content : {"", "...", ":", "&nbsp;", "&shy;", "&#x200b;", "<br>"}) {
      std::string page = prose + "<div>";
      page.append(opening).append(content).append("</mi></math></table></div>").append(prose);
      EXPECT_GE(word_count(problem_of(page)), words_alone) << opening << content;
    }
  }
}

TEST(Import, WarnsOfAFontThatIsNotInstalled) {
  EXPECT_THAT(import_bytes("a", Markup::markdown, {.setup = {.font = "No Such Face"}}).warnings,
              ElementsAre(testing::HasSubstr("'No Such Face' is not installed")));
}

}  // namespace
}  // namespace flotilla::typeset
