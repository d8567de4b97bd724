// LaTeX, JATS, reStructuredText, notebooks, and the dialects and front matter of Markdown.
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "typeset/read/source/workroom.hpp"
#include "typeset/tests/outline.hpp"
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// With the tests' images at hand.
Document read_as(Markup markup, const std::string& text, bool lift = false) {
  const Source source{text, markup, "page", FLOTILLA_SOURCE_DIR "/typeset/tests/images"};
  return read_document(source, {.lift_title_block = lift}, 500);
}

std::string spaced_outline(const Document& document) {
  std::string text = outline_of(document);
  for (const std::string space : {"\u00a0", "\u2002"}) {
    for (std::size_t at = 0; (at = text.find(space)) != npos;) text.replace(at, space.size(), " ");
  }
  return text;
}

TEST(Latex, KeepsFloatsNumbersCitationsAndUnknownCommandsWords) {
  const Document document = read_as(Markup::latex, R"(\documentclass{article}
\title{Weirs}\author{Ann \and Bo}\newcommand{\gate}{sluice}
\begin{document}\maketitle\begin{abstract}In brief.\end{abstract}
\section{Gates}\label{s} % \caption{no}
\Cref{b}, \ref{t}, \ref{s}, \eqref{e}, \cite[p.~3]{k}, a \gate, \oddline{kept words}, \verb|\newpage|.
\begin{figure*}[t]\includegraphics[width=100px]{red}\caption[Short]{Wide}\end{figure*}
\begin{figure}\subfloat[Left]{\includegraphics[width=90px]{red.png}\label{b}}
\begin{subfigure}{.4\textwidth}\includegraphics[width=\linewidth]{red}\caption{Right}\end{subfigure}
\caption{Both}\end{figure}
\begin{table}\caption{Flows}\label{t}\centering{\begin{tabular}{ll}a&b\\c&d\end{tabular}}\end{table}
\begin{align}x&=1\\y&=2\label{e}\end{align}
\clearpage
\begin{thebibliography}{9}\bibitem{k} A book.\end{thebibliography}\end{document})",
                                    true);
  EXPECT_EQ(joined(document.title_block), "Weirs / Ann / Bo / In brief.");
  EXPECT_THAT(
      spaced_outline(document),
      AllOf(HasSubstr(
                "# 1 Gates\nFigure 2a, 1, 1, (2), [1, p. 3], a sluice, kept words, \\newpage.\n"),
            HasSubstr("Table 1: Flows\n[a|b][c|d]"), HasSubstr("[1] A book."),
            HasSubstr("Figure 1: Wide\n"), HasSubstr("{(a) Left}"),
            HasSubstr("{(b) Right} Figure 2: Both <- Figure")));
  EXPECT_EQ(document.blocks.at(document.blocks.size() - 2).break_before, Break::page);
  EXPECT_THAT(document.warnings,
              testing::ElementsAre(HasSubstr("line 5: piece of markup '\\oddline{")));
}

TEST(Latex, DrawingThatOnlyLatexCouldMakeIsAPlaceholder) {
  const Document document = read_as(
      Markup::latex,
      R"(Text.\begin{figure}\begin{tikzpicture}\draw;\end{tikzpicture}\caption{A plan}\end{figure})");
  EXPECT_THAT(spaced_outline(document), HasSubstr("FIGURE 320x240 Figure 1: A plan"));
  EXPECT_THAT(document.warnings, testing::ElementsAre(HasSubstr("placeholders")));
}

TEST(Latex, NumbersWhatPackagesAddAsLatexDoes) {
  const Document document = read_as(Markup::latex, R"(\usepackage[english,ngerman]{babel}
\DeclarePairedDelimiter{\size}{\lvert}{\rvert}\begin{document}\section{Gates}
\ref{alg} \ref{code} \ref{fig} \ref{second} \eqref{both} \eqref{b} \eqref{c} $\size{x}\SI{2}{\kilo\gram}$.
\begin{algorithm}[t]\caption{Open}\label{alg}\begin{algorithmic}[1]
\While{shut}\State turn\EndWhile\end{algorithmic}\end{algorithm}
\begin{lstlisting}[caption={Source},label=code]
open();
\end{lstlisting}
\begin{figure}\includegraphics[width=90px]{red}\caption{Gate}\label{fig}\end{figure}
\begin{enumerate}\item one\item two\label{second}\end{enumerate}
\begin{itemize}\item[NB] mind\end{itemize}
\begin{subequations}\label{both}\begin{align}a\\b\label{b}\end{align}\end{subequations}
\begin{equation}c\label{c}\end{equation}\end{document})");
  EXPECT_THAT(spaced_outline(document),
              AllOf(HasSubstr("1 1 1 2 (1) (1b) (2)"), HasSubstr("while shut do\n> turn\n"),
                    HasSubstr("Algorithm 1: Open"), HasSubstr("Listing 1: Source"),
                    HasSubstr("Figure 1: Gate"), HasSubstr("NB mind")));
  EXPECT_EQ(document.language, "de");
  EXPECT_EQ(document.warnings, Strings{});
}

TEST(Latex, TablesMayHaveAnyKindOfColumn) {
  const Document document =
      read_as(Markup::latex,
              R"(\begin{tabular}{@{}>{\bf}p{2cm}S[table-format=1.2]*{2}{D{.}{.}{2}}!{\vrule}}
\multicolumn{4}{c@{\hspace{1cm}}}{a}\\\cmidrule(lr){1-2}b&c&d&e\end{tabular})");
  EXPECT_THAT(outline_of(document), HasSubstr("[b|c|d|e]"));
  EXPECT_EQ(document.warnings, Strings{});
}

TEST(Latex, GuessesNeitherAnUnknownNumberNorAnImagesTurn) {
  const Document document = read_as(Markup::latex, R"(\section{A}See \ref{k}.
\begin{claim}\label{k}So.\end{claim}
\includegraphics[angle=90]{red})");
  EXPECT_THAT(outline_of(document), HasSubstr("See ??."));
  EXPECT_THAT(document.warnings, testing::ElementsAre(HasSubstr("2 pieces of markup")));
}

TEST(Directives, KeepTheirTablesCaptionsAndLabels) {
  const Document myst = read_as(Markup::markdown, R"((top)=
## Gates
% a comment
See [](#top) and {eq}`flow`.

$$ q $$ (flow)

```{list-table} Listed
:header-rows: 1

* - a
  - b
* - c
  - d
```

```{csv-table} Parted
:header: e,f

g,h
```

```{code-block} c
:caption: Source
open();
```
)");
  EXPECT_THAT(spaced_outline(myst),
              AllOf(HasSubstr("Gates\nSee Gates and (1)."), HasSubstr("Listed\n[a|b][c|d]"),
                    HasSubstr("Parted\n[e|f][g|h]"), HasSubstr("Source")));
  const Document rst = read_as(Markup::rst,
                               "By :eq:`flow`.\n\n.. math:: q\n   :label: flow\n\n"
                               ".. code-block:: c\n   :caption: Source\n\n   open();\n");
  EXPECT_THAT(spaced_outline(rst), AllOf(HasSubstr("By (1)."), HasSubstr("Source")));
  EXPECT_EQ(rst.warnings.size() + myst.warnings.size(), 0);
}

TEST(Markdown, OfQuartoHasItsKeywordsAndTellsOfShortcodes) {
  const Document document = read_as(
      Markup::pandoc_markdown,
      "---\ntitle: T\nkeywords: [weir, leat]\n---\n@tbl-a {{< var x >}}\n\n| a |\n|---|\n| b |\n\n"
      ": Flows {#tbl-a tbl-colwidths=\"[60]\"}\n\n```{r, fig.cap='Tides'}\nplot()\n```\n");
  EXPECT_THAT(spaced_outline(document),
              AllOf(HasSubstr("Keywords: weir, leat\nTable 1 {{<"), HasSubstr("Table 1: Flows"),
                    HasSubstr("Tides"), Not(HasSubstr("colwidths"))));
  EXPECT_THAT(document.warnings, testing::ElementsAre(HasSubstr("2 pieces of markup")));
}

TEST(Notebook, ShowsEachOutputInItsBestForm) {
  const auto with = [](const std::string& form) {
    return read_as(Markup::notebook, R"({"nbformat": 4, "nbformat_minor": 2, "metadata": {},
"cells": [{"cell_type": "code", "metadata": {}, "execution_count": 1, "source": "f", "outputs": [
{"output_type": "display_data", "metadata": {}, "data": {"text/plain": "object", )" +
                                         form + "}}]}]}");
  };
  EXPECT_EQ(joined(with(R"("text/latex": "$\\displaystyle x^2$")").blocks), "f / \ufffc");
  EXPECT_EQ(joined(with(R"("text/html": "<b>rich</b>")").blocks), "f / rich");
  EXPECT_EQ(joined(with(R"("text/markdown": "*rich*")").blocks), "f / rich");
  const Document scripted = with(R"x("text/html": "<script>draw()</script>")x");
  EXPECT_EQ(joined(scripted.blocks), "f / object");
  EXPECT_THAT(scripted.warnings, testing::ElementsAre(HasSubstr("drawn by a script")));
}

TEST(Jats, KeepsWhatIsWithinParagraphsAndBehindTheText) {
  const std::string xml =
      R"(<?xml version="1.0"?><article xml:lang="de"><front><journal-meta>Hidden</journal-meta>
<article-meta><title-group><article-title>Weirs</article-title></title-group><contrib-group><contrib><name>
<surname>Lind</surname><given-names>Ann</given-names></name></contrib></contrib-group></article-meta></front>
<body><sec><label>1</label><title>Gates</title><p>See <xref rid="f">this</xref>.<fig id="f"><label>Figure 1</label>
<caption><title>North.</title><p>Shut.</p></caption><graphic xlink:href="red"/></fig><disp-formula><label>(3)</label>
<alternatives><tex-math><![CDATA[a<b]]></tex-math><graphic xlink:href="gone"/></alternatives></disp-formula></p></sec></body>
<back><ref-list><ref><label>1</label><element-citation><source>Mills</source><year>1999</year></element-citation></ref></ref-list></back></article>)";
  ASSERT_EQ(markup_of(xml, "page", ""), Markup::jats);
  const Document document = read_as(Markup::jats, xml, true);
  EXPECT_EQ(joined(document.title_block), "Weirs / Ann Lind");
  EXPECT_EQ(joined(document.blocks), "1. Gates / See this. / \ufffc / 1 Mills, 1999");
  EXPECT_THAT(outline_of(document), HasSubstr("Figure 1. North. Shut. <- this"));
  EXPECT_EQ(document.blocks.at(2).text.runs.at(0).picture->formula->attribute("label"), "(3)");
  EXPECT_EQ(document.language, "de");
  EXPECT_EQ(document.warnings, Strings{});
}

TEST(Directives, OfRstAndMystGiveTheSameFigures) {
  const Document rst = read_as(
      Markup::rst,
      "See :numref:`gate`.\n\n.. _gate:\n.. figure:: red.png\n   :width: 90px\n\n   North\n\n"
      ".. figure:: red.*\n   :width: 90px\n\n   South\n\n.. note:: Mind it.\n");
  const Document myst = read_as(
      Markup::markdown,
      "See {numref}`gate`.\n\n```{figure} red.png\n:name: gate\n:width: 90px\n\nNorth\n```\n\n"
      ":::{figure} red.*\n---\nwidth: 90px\n---\nSouth\n:::\n\n```{note}\nMind it.\n```\n");
  EXPECT_THAT(spaced_outline(rst),
              AllOf(HasSubstr("See Figure 1.\n> Note\n> Mind it.\n"),
                    HasSubstr("Figure 1: North <- Figure"), HasSubstr("Figure 2: South")));
  EXPECT_EQ(spaced_outline(myst), spaced_outline(rst));
  EXPECT_EQ(rst.warnings.size() + myst.warnings.size(), 0);
}

TEST(Markdown, OfQuartoHasNumbersAndPanels) {
  const Document document = read_as(
      Markup::markdown,
      "See @fig-locks, [@fig:gates], @tbl-flow and @eq-q [@nobody].\n\n"
      "<div id=\"fig:gates\">\n![north](red.png){#fig:n "
      "width=90}\n![south](red.png){width=90}\n\nGates\n</div>\n\n"
      "::: {#fig-locks "
      "layout-ncol=2}\n![upper](red.png){width=90}\n\n![lower](red.png){width=90}\n\nLocks\n:::\n\n"
      "| a | b |\n|---|---|\n| 1 | 2 |\n\n: Flows {#tbl-flow}\n\n$$\nq = a v\n$$ {#eq-q}\n");
  EXPECT_THAT(
      spaced_outline(document),
      AllOf(HasSubstr("See Figure 2, Figure 1, Table 1 and (1) [nobody]."),
            HasSubstr("Table 1: Flows\n"), HasSubstr("{(b) south} Figure 1: Gates <- Figure"),
            HasSubstr("{(b) lower} Figure 2: Locks <- Figure"), Not(HasSubstr("{#"))));
  ASSERT_EQ(document.figures.size(), 2);
  EXPECT_EQ(document.figures[0].panels.size() + document.figures[1].panels.size(), 4);
  EXPECT_THAT(document.warnings,
              testing::ElementsAre(HasSubstr("'nobody': no bibliography has it")));
}

TEST(Markdown, HasNumberedFiguresInEachShapeThatPandocGives) {
  const Document document =
      read_as(Markup::markdown,
              "See @fig-b and @fig-a.\n\n![A *weir*](red.png){#fig-a width=90}\n\n"
              "![A sluice](red.png \"its title\"){#fig-b width=90 "
              "fig-alt=\"red\"}\n\n![](red.png){width=90}\n");
  EXPECT_THAT(
      spaced_outline(document),
      AllOf(HasSubstr("See Figure 2 and Figure 1."), HasSubstr("Figure 1: A weir <- Figure"),
            HasSubstr("Figure 2: A sluice <- Figure"), Not(HasSubstr("Figure 3"))));
  EXPECT_THAT(document.warnings, testing::IsEmpty());
}

TEST(Markdown, ReadsNoFileThatAYamlBibliographyNames) {
  const Workroom outside;
  const Workroom folder;
  outside.write("private.tex", "private");
  const int openings = inotify_init1(IN_NONBLOCK);
  ASSERT_GE(inotify_add_watch(openings, (outside.path() + "/private.tex").c_str(), IN_OPEN), 0);
  const std::string entry =
      "{id: a, type: book, issued: 1999, author: [{family: 'No'}], title: 'On \\lstinputlisting{" +
      outside.path() + "/private.tex} *weirs*'}";
  const auto read_with = [&](const std::string& yaml) {
    folder.write("books.yaml", yaml);
    const Source source{"---\nbibliography: books.yaml\n---\nSee [@a].\n", Markup::markdown, "page",
                        folder.path()};
    return read_document(source, {}, 500);
  };
  for (const std::string& yaml :
       {"references:\n- " + entry, "---\n\nreferences:\n- " + entry + "\n...\n",
        "# Books\n- " + entry, "[" + entry + "]"}) {
    EXPECT_THAT(spaced_outline(read_with(yaml)),
                AllOf(HasSubstr("See (No 1999)."), HasSubstr("eirs"), Not(HasSubstr("rivate"))))
        << yaml;
  }
  EXPECT_THAT(read_with("references: [").warnings,
              testing::Contains(AllOf(HasSubstr("books.yaml"), HasSubstr("cannot be read"))));
  int waiting = -1;
  ioctl(openings, FIONREAD, &waiting);
  EXPECT_EQ(waiting, 0);
  outside.read("private.tex");
  ioctl(openings, FIONREAD, &waiting);
  EXPECT_GT(waiting, 0);
  close(openings);
}

TEST(Markdown, OfPandocIsReadAsPandocDoes) {
  const Document document = read_as(Markup::markdown,
                                    "H~2~O.^[A note.] 3--5\n\n+---+---+\n| a | b |\n+===+===+\n| 1 "
                                    "| 2 |\n+---+---+\n\nLeat\n: A channel.\n");
  EXPECT_EQ(document.blocks.at(0).text.runs.at(1).style.script, Script::sub);
  EXPECT_THAT(
      outline_of(document),
      AllOf(HasSubstr("3–5"), HasSubstr("[a|b][1|2]\nLeat\nA channel.\n"), Not(HasSubstr("^["))));
}

TEST(Markdown, OfGitHubHasEmojiNamedBoxesAndFormulasInCaptions) {
  const Document document =
      read_as(Markup::markdown,
              "Yes :+1: `:+1:` :nosuch:\n\n::: aims\nRead.\n:::\n\n::: tip Ask\nWhy?\n:::\n\n"
              "![At $Q = 4$ litres](red.png){width=90}\n\n```math\na\n```\n");
  EXPECT_EQ(joined(document.blocks), "Yes 👍 :+1: :nosuch: / Aims / Read. / Ask / Why? / \ufffc");
  EXPECT_TRUE(document.blocks.at(3).opens_box && !document.blocks.at(4).opens_box);
  EXPECT_EQ(joined(document.figures.at(0).caption), "At \ufffc litres");
}

TEST(Notebook, KeepsItsOutputs) {
  const std::string notebook = R"({"nbformat": 4, "nbformat_minor": 2, "metadata": {}, "cells": [
{"cell_type": "markdown", "metadata": {}, "source": "So $x$."},
{"cell_type": "code", "metadata": {}, "execution_count": 1, "source": "plot", "outputs": [{"output_type": "display_data", "metadata": {},
"data": {"image/svg+xml": "<svg xmlns='http://www.w3.org/2000/svg' width='300' height='200'/>"}}]}]})";
  ASSERT_EQ(markup_of(notebook, "page", ""), Markup::notebook);
  EXPECT_EQ(outline_of(read_as(Markup::notebook, notebook)),
            "TITLE \nSo \ufffc.\n$ plot\nFIGURE 300x200\n");
}

TEST(TitleBlock, ComesFromFrontMatterAndFromPages) {
  for (const auto& [markup, text] : std::vector<std::pair<Markup, std::string>>{
           {Markup::markdown,
            "---\ntitle: >-\n  The\n  Weir\nauthor: [{name: Ann}, Bo]\nabstract: |\n  In "
            "*brief*.\n...\nText"},
           {Markup::markdown,
            "+++\ntitle = 'The Weir'\nauthor = [\"Ann\", \"Bo\"]\nabstract = \"In "
            "brief.\"\n+++\nText"},
           {Markup::pandoc_markdown,
            "---\ntitle: The Weir\nauthor:\n- name: Ann\n- Bo\nabstract: In brief.\n---\nText"},
           {Markup::html,
            "<header id=title-block-header><h1>The Weir</h1><p class=author>Ann<p class=author>Bo"
            "<div class=abstract>In brief.</div></header><main>Text</main>"},
       }) {
    const Document lifted = read_as(markup, text, true);
    EXPECT_EQ(lifted.title, "The Weir") << text;
    ASSERT_EQ(joined(lifted.title_block), "The Weir / Ann / Bo / In brief.") << text;
    EXPECT_EQ(lifted.title_block.back().role, Block::Role::abstract);
    EXPECT_EQ(joined(lifted.blocks), "Text");
    EXPECT_EQ(joined(read_as(markup, text).blocks), "The Weir / Ann / Bo / In brief. / Text");
  }
}

TEST(TitleBlock, IsNotTheSitesName) {
  EXPECT_EQ(read("<title>The Magazine</title><header><h1><a "
                 "href=/>Home</a></h1></header><main><h6>rivers</h6><h1>The Weir</h1>" +
                 prose + "<h1>Replies</h1></main>")
                .title,
            "The Weir");
}

TEST(TitleBlock, SurvivesFrontMatterThatIsNotValid) {
  const Document document = read("---\ntitle: Weirs: a guide\n---\nText", Markup::markdown);
  EXPECT_EQ(document.title, "Weirs: a guide");
  EXPECT_THAT(document.warnings, testing::ElementsAre(HasSubstr("front matter")));
}

}  // namespace
}  // namespace flotilla::typeset
