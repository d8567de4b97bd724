// The second net: what it takes for a source's text, and how it compares that with the document.
#include "typeset/read/recount/recount.hpp"

#include "typeset/read/recount/source_prose.hpp"
#include "typeset/read/source/workroom.hpp"
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

Strings stretches_of(const SourceText& text) {
  Strings all;
  for (const auto& [place, words] : text.stretches) all.push_back(place + ": " += words);
  return all;
}

TEST(Recount, FindsWordsThatAreMissingOrSetTwice) {
  const SourceText source{
      {{"line 1", "The keeper reads the gauge at dawn -- and writes it in the book."},
       {"line 2", "Then she walks the bank to the lower gate."},
       {"line 3", "Sill"}}};
  const std::string first =
      "<p>The keeper reads the <b>gauge</b> at dawn—and writes it in the book.";
  const std::string second = "<p>Then she walks the bank to the lower gate.";
  const auto findings = [&](const std::string& page) {
    Strings all;
    for (const Omission& loss : recount(source, read(page), 0))
      all.push_back(loss.place + ": " + loss.cause);
    return all;
  };
  EXPECT_THAT(findings(second + first + "<p>Sill"), IsEmpty());
  EXPECT_THAT(findings(first + second), ElementsAre("line 3: it is in the source, and is not set"));
  EXPECT_THAT(findings(first + second + second + "<p>Sill"),
              ElementsAre("line 2: it is set more often than the source has it"));
  EXPECT_THAT(findings("<p>The keeper reads the gauge at dawn." + second + "<p>Sill"),
              ElementsAre("line 1: a part of it is in the source, and is not set"));
  EXPECT_EQ(recount({.pictures = 3}, read(first), 1).at(0).what, "2 of 3");
}

TEST(Recount, TakesOfLatexOnlyWhatIsSureToBePrinted) {
  const Workroom folder;
  folder.write("part.tex", "\nThe miller grinds the corn. \\input{part}");
  const SourceText text = prose_of_latex(R"(\title{Words of the preamble}
\begin{document}
The keeper reads the gauge\footnote{Twice on every day} at dawn. % and never this remark
\todo[a short form here]{Words that a macro hides} $x \text{ for all of these}$ costs 5\% of all that is paid
\iffalse Words that are turned off \includegraphics{a} \fi \includegraphics[width=1cm]{a b c d e f g h}
\input{part}\end{document} Words after the end)",
                                         Resources({folder.path()}));
  EXPECT_THAT(
      stretches_of(text),
      ElementsAre("line 3: The keeper reads the gauge", "line 3: Twice on every day",
                  "line 4: of all that is paid", "part, line 2: The miller grinds the corn."));
  EXPECT_EQ(text.pictures, 1);
}

TEST(Recount, TakesOfMarkdownOnlyWhatIsSureToBePrinted) {
  const SourceText text = prose_of_markdown(R"(---
summary: Words of the front matter
---
1. The keeper reads [the upper gauge](a.html "Words of a title") <!-- and a long remark -->
![Words of a picture](a.png){alt="and more of them"} `![in some code](b.png)`
```{r}
code that may be hidden
```
潮は正午に変わります
)");
  EXPECT_THAT(stretches_of(text), ElementsAre("line 4: The keeper reads", "line 4: the upper gauge",
                                              "line 9: 潮は正午に変わります"));
  EXPECT_EQ(text.pictures, 1);
}

TEST(Recount, TakesOfRstOnlyWhatIsSureToBePrinted) {
  const SourceText text = prose_of_rst(R"(The keeper reads :ref:`the words of a label` daily.

.. a remark that is not printed
   and goes on for a line

.. figure:: a.png
   :alt: Words of a picture

   The weir in winter
)");
  EXPECT_THAT(stretches_of(text),
              ElementsAre("line 1: The keeper reads", "line 9: The weir in winter"));
  EXPECT_EQ(text.pictures, 1);
}

TEST(Recount, CountsDocBooksOwnText) {
  Resources none({});
  const SourceText text = source_text_of(
      "<article>\n<para>The <emphasis>upper</emphasis> "
      "gauge<indexterm>Hidden</indexterm></para><mediaobject/></article>",
      Markup::docbook, "a.dbk", none);
  EXPECT_THAT(stretches_of(text), ElementsAre("line 2: The upper gauge"));
  EXPECT_EQ(text.pictures, 1);
}

}  // namespace
}  // namespace flotilla::typeset
