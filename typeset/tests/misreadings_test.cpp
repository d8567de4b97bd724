// Sources that are easily read wrongly with no word of warning. Each test is one kind of that.
#include <map>

#include "typeset/read/archive/heading_numbers.hpp"
#include "typeset/read/placement/notes.hpp"
#include "typeset/read/source/workroom.hpp"
#include "typeset/tests/outline.hpp"
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

using Files = std::map<std::string, std::string>;

Document read_beside(const Files& files, Markup markup, const std::string& text) {
  const Workroom folder;
  for (const auto& [name, bytes] : files) folder.write(name, bytes);
  return read_document(Source{text, markup, "page", folder.path()},
                       {.image_folder = FLOTILLA_SOURCE_DIR "/typeset/tests/images"}, 500);
}

/// The outline with plain spaces, and then the losses.
std::string account_of(const Document& document) {
  std::string text = outline_of(document);
  for (const std::string space : {"\u00a0", "\u2002"}) {
    for (std::size_t at = 0; (at = text.find(space)) != npos;) text.replace(at, space.size(), " ");
  }
  for (const Omission& loss : document.omissions) {
    if (loss.kind != Omission::Kind::navigation)
      text += "LOST " + loss.what + ": " + loss.cause + "\n";
  }
  return text;
}

std::string account_of(Markup markup, const std::string& text, const Files& files = {}) {
  return account_of(read_beside(files, markup, text));
}

std::string latex_account(const std::string& body,
                          const std::string& preamble = "\\documentclass{article}",
                          const Files& files = {}) {
  return account_of(Markup::latex, preamble + "\n\\begin{document}\n" + body + "\n\\end{document}",
                    files);
}

std::string latex_figure(const std::string& label, const std::string& first = "") {
  return "\\begin{figure}" + first + "\\includegraphics[width=90px]{red}\\caption{C}\\label{" +
         label + "}\\end{figure}\n";
}

/// All of those, and no loss.
template <class... Parts>
auto has_whole(const Parts&... parts) {
  return AllOf(HasSubstr(parts)..., Not(HasSubstr("LOST")));
}

TEST(Misreading, ATableIsATableWhateverWrapsIt) {
  const std::string rows = R"(\begin{tabular}{lr}Dawn & 41\end{tabular})";
  for (const std::string& inner :
       {R"(\begin{center}\caption{Boats}\label{t})" + rows + R"(\end{center})",
        R"(\begin{center}\begin{flushleft})" + rows +
            R"(\caption{Boats}\end{flushleft}\end{center}\label{t})",
        R"(\begin{minipage}{.5\linewidth}\caption{Boats}\label{t})" + rows + R"(\end{minipage})"}) {
    EXPECT_THAT(latex_account(R"(See \ref{t} and \ref{f}.\begin{table})" + inner + "\\end{table}" +
                              latex_figure("f")),
                has_whole("See 1 and 1.", "Table 1: Boats", "Figure 1: C", "[Dawn|41]"))
        << inner;
  }
}

TEST(Misreading, ShortCellsBesideAPictureAreKept) {
  EXPECT_THAT(
      account_of(
          Markup::html,
          prose +
              "<figure><img src=red.png "
              "width=90><table><tr><td>Dawn<td>41<tr><td>A<td>7</table><figcaption>Sill</figure>"),
      has_whole("Dawn 41", "A 7"));
}

TEST(Misreading, LatexCountersAreFollowedOrNamed) {
  const std::string both = R"(See \ref{a}, \ref{b}.)";
  EXPECT_THAT(latex_account(both + latex_figure("a") + latex_figure("b", "\\ContinuedFloat")),
              has_whole("See 1, 1."));
  EXPECT_THAT(
      latex_account(
          both + latex_figure("a") + "\\supplement" + latex_figure("b"),
          R"(\documentclass{article}\newcommand{\supplement}{\setcounter{figure}{0}\renewcommand{\thefigure}{S\arabic{figure}}})"),
      has_whole("See 1, S1.", "Figure S1: C"));
  EXPECT_THAT(
      latex_account(both + latex_figure("a") + "\\addtocounter{figure}{7}" + latex_figure("b"),
                    R"(\documentclass{article}\renewcommand\thefigure{\Roman{figure}})"),
      has_whole("See I, IX."));
  EXPECT_THAT(latex_account("\\section{A}" + both + latex_figure("a") + "\\appendix\\section{B}" +
                                latex_figure("b"),
                            R"(\documentclass{article}\numberwithin{figure}{section})"),
              has_whole("See 1.1, A.1."));
  EXPECT_THAT(latex_account("\\chapter{A}" + both + latex_figure("a") + "\\chapter{B}\\section{C}" +
                                latex_figure("b"),
                            R"(\documentclass{book})"),
              has_whole("See 1.1, 2.1."));
  EXPECT_THAT(latex_account(R"(A\setcounter{equation}{4})"),
              HasSubstr("LOST equation: this counter is not followed"));
}

TEST(Misreading, AReferenceToANoteGivesItsNumber) {
  EXPECT_THAT(
      latex_account(
          R"(\section{A}\section{B}\section{C}a\footnote{x\label{m}} b\footnote{\label{n}y} See \ref{n}, \ref{m}.)"),
      has_whole("See 2, 1."));
}

TEST(Misreading, RunningHeadsAreNotText) {
  EXPECT_THAT(latex_account("\\markboth{Left}%\n{Right}\\markright\n{Odd}Body."),
              AllOf(has_whole("Body."), Not(testing::ContainsRegex("Left|Right|Odd"))));
}

TEST(Misreading, LatexPackagesKeepTheirWords) {
  EXPECT_THAT(
      latex_account(
          R"(\begin{tabular}{ll}\textbf{\thead{Number of\\masts}} & \makecell[l]{a\\\emph{b}\\c}\\ 1 & 2\end{tabular})"),
      has_whole("[Number of masts|a b c][1|2]"));
  EXPECT_THAT(
      latex_account(
          R"(\begin{longtable}{ll}A & B\\\endfirsthead Again & B\\\endhead Turn & over\\\endfoot
Last & foot\\\endlastfoot 1 & 2\\\end{longtable})"),
      has_whole("[A|B][1|2][Last|foot]"));
  EXPECT_THAT(latex_account(R"(\begin{algorithm}\caption{Gate}\KwIn{a level}read\;
\While{it rises}{\eIf{high}{open\;}{shut\;}}\end{algorithm})",
                            R"(\documentclass{article}\usepackage{algorithm2e})"),
              has_whole("Input: a level\nread\nwhile it rises do\n", "if high then\n", "open\n",
                        "else\n", "shut\n"));
}

const std::string two_books =
    "@book{z, author={Zoe Lind}, title={Mills}, year=1999}\n@book{a, author={Al Berg}, "
    "title={Weirs}, year=2001}\n";

TEST(Misreading, CitationsHaveTheStyleThatIsAskedFor) {
  const auto in_style = [](const std::string& style) {
    return latex_account(
        "See \\cite{z}, \\cite{a}.\\bibliographystyle{" + style + "}\\bibliography{all}",
        "\\documentclass{article}", {{"all.bib", two_books}});
  };
  EXPECT_THAT(in_style("unsrt"), has_whole("See [1], [2].", "[1] Z. Lind. Mills."));
  EXPECT_THAT(in_style("plain"), has_whole("See [2], [1].", "[1] A. Berg. Weirs."));
  EXPECT_THAT(in_style("apalike"), has_whole("(Lind 1999)"));
  const auto with_file = [](const std::string& inner) {
    return account_of(
        Markup::markdown, "---\nbibliography: all.bib\ncsl: own.csl\n---\nSee [@z].\n",
        {{"all.bib", two_books},
         {"own.csl",
          R"(<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0"><info><link href="parent.csl" rel="independent-parent"/></info>)" +
              inner + "</style>"}});
  };
  EXPECT_THAT(
      with_file(
          R"(<citation><layout prefix="/" suffix="/"><text variable="title"/></layout></citation>)"),
      has_whole("See /Mills/."));
  EXPECT_THAT(with_file(""),
              AllOf(HasSubstr("(Lind 1999)"), HasSubstr("LOST own.csl: it is no whole style")));
}

TEST(Misreading, ABadEntryOfABibliographyIsSkippedByName) {
  const auto beside = [](const std::string& entry) {
    return latex_account("See \\cite{z,a,k}.\\bibliography{all}", "\\documentclass{article}",
                         {{"all.bib", "% Books\n" + entry + "\n" + two_books}});
  };
  EXPECT_THAT(beside("@misc{k, % a remark {\n title = \"Up 5% more\", note = {%%X;%%}, url = "
                     "{https://example.org/a%20b}}"),
              has_whole("5% More", "example.org/a%20b", "Berg 2001"));
  for (const std::string entry :
       {"@book{k, title={Open, year=1}", "@book{k,\n title={A}\n year=1}"}) {
    EXPECT_THAT(beside(entry), AllOf(HasSubstr("LOST k: this entry of all.bib cannot be read"),
                                     HasSubstr("Berg 2001"), HasSubstr("Lind 1999")));
  }
}

TEST(Misreading, AnEmptyBibliographyIsNoError) {
  EXPECT_THAT(latex_account("See \\cite{z}.\\bibliography{none,all}", "\\documentclass{article}",
                            {{"none.bib", ""}, {"all.bib", two_books}}),
              has_whole("(Lind 1999)"));
}

TEST(Misreading, FrontMatterIsAsTyped) {
  EXPECT_THAT(account_of(Markup::pandoc_markdown,
                         "---\ntitle: \"No\"\nsubtitle: 1.10\nauthor: '007'\ndate: "
                         "\"2024.10\"\nnumber-sections: true\n---\n# A\n"),
              has_whole("# No\n1.10\n007\n2024.10\n", "# 1 A"));
}

TEST(Misreading, AffiliationsAreFoundByIndexOrId) {
  for (const Markup markup : {Markup::github_markdown, Markup::pandoc_markdown}) {
    EXPECT_THAT(account_of(markup,
                           "---\nauthors:\n- {name: Ann, affiliation: '2, 1'}\n- {name: Bo, "
                           "affiliations: [{ref: q}]}\n- {name: Cy, affiliation: 'Mill, Leeds'}\n"
                           "affiliations:\n- {name: Harbour, index: 1}\n- {name: Weir, index: "
                           "2}\n- {name: Quay, id: q}\n---\nText.\n"),
                has_whole("Ann\nWeir\nHarbour\nBo\nQuay\nCy\nMill, Leeds\n"));
  }
}

TEST(Misreading, KeysThatAreNotObeyedAreNamed) {
  EXPECT_THAT(account_of(Markup::markdown,
                         "---\ntags: [a]\ntoc: false\nmainfont: Gill\nformat:\n  html: {lot: "
                         "true}\n  pdf: {papersize: a5}\n---\nText.\n"),
              testing::EndsWith("Text.\nLOST mainfont:: this key is not obeyed\nLOST papersize:: "
                                "this key is not obeyed\n"));
}

TEST(Misreading, QuartosLabelSaysWhatAThingIs) {
  EXPECT_THAT(account_of(Markup::pandoc_markdown,
                         "@tbl-a, @fig-b, @lst-c, @thm-d, @lem-e.\n\n![A](red.png){#tbl-a "
                         "width=90}\n\n![B](red.png){#fig-b width=90}\n\n"
                         "![C](red.png){#lst-c width=90}\n\n::: {#thm-d}\n## Level\nIt is "
                         "flat.\n:::\n\n::: {#lem-e}\nSo.\n:::\n"),
              has_whole("Table 1, Figure 1, Listing 1, Theorem 1, Lemma 1.", "Theorem 1 (Level)\n",
                        "Table 1: A"));
}

TEST(Misreading, AChunkThatIsNotEchoedIsHidden) {
  for (const std::string chunk : {"{r}\n#| echo: false\n", "{r a, echo=FALSE}\n",
                                  "{python}\n#| label: a\n#| include: false\n"}) {
    EXPECT_THAT(account_of(Markup::pandoc_markdown, "Text.\n\n```" + chunk + "secret()\n```\n"),
                AllOf(Not(HasSubstr("secret")), HasSubstr("its code is hidden, and is not run")));
  }
}

TEST(Misreading, CodeOverTwoLinesIsNoFormula) {
  EXPECT_THAT(
      account_of(Markup::github_markdown,
                 "Write `$$a +\nb$$` or ``$x$ `\n$y$`` so.\n\n- a ` tick\n- $z$ and ` more\n"),
      has_whole("Write $$a + b$$ or $x$ ` $y$ so.", "\ufffc and ` more"));
}

TEST(Misreading, ANoteCitedAgainIsSetOnce) {
  const Document document = read("A[^o] b[^p] c[^o] d^[Ibid.] e[^o]\n\n[^o]: Oak.\n\n[^p]: Ibid.\n",
                                 Markup::pandoc_markdown);
  EXPECT_THAT(texts_of(document.blocks),
              ElementsAre("A1 b2 c1 d3 e1", "", "1.Oak.", "2.Ibid.", "3.Ibid."));
}

TEST(Misreading, LatexmlsNotesAreNotes) {
  const std::string note =
      R"(<span class="ltx_note ltx_role_footnote"><sup class="ltx_note_mark">7</sup><span class="ltx_note_outer"><span class="ltx_note_content"><sup class="ltx_note_mark">7</sup><span class="ltx_tag ltx_tag_note">7</span>Not <i>now</i>.</span></span></span>)";
  const Document document = read("<p>Shut" + note + " all year.<ul><li>Open" + note + "</ul>");
  EXPECT_THAT(account_of(document), has_whole("Shut7 all year.", "(7.) Not now."));
  EXPECT_EQ(document.notes.size(), 2);
}

TEST(Misreading, ACaptionsNoteGoesWithItsFigure) {
  Document document =
      read_beside({}, Markup::pandoc_markdown,
                  "Text.^[First.]\n\n![Gate^[Drawn.]](red.png){width=90}\n\nEnd.^[Last.]\n");
  lift_notes(document);
  EXPECT_EQ(joined(document.figures.at(0).caption), "Gate2 / 2.Drawn.");
  EXPECT_EQ(joined(document.blocks), "Text.1 / End.3");
  EXPECT_EQ(document.notes.size(), 2);
}

TEST(Misreading, AnIncludeGivesOnlyThePartAskedFor) {
  const auto part = [](const std::string& kind, const std::string& options) {
    return account_of(Markup::rst, "Hi\n\n.. " + kind + ":: part.txt\n   " + options + "\n\nBye\n",
                      {{"part.txt", "one\n\ntwo START a\n\nthree\n\nb END four\n"}});
  };
  EXPECT_THAT(part("include", ":start-after: START a\n   :end-before: END"),
              has_whole("Hi\nthree\nb\nBye"));
  EXPECT_THAT(part("literalinclude", ":start-after: START\n   :end-before: END"),
              has_whole("Hi\n$ three\nBye"));
  EXPECT_THAT(part("literalinclude", ":lines: 1,7-"), has_whole("Hi\n$ one\n$ b END four\nBye"));
  EXPECT_THAT(part("include", ":start-line: 4\n   :end-line: -1"), has_whole("Hi\nthree\nBye"));
  EXPECT_THAT(part("include", ":start-after: NOWHERE"),
              HasSubstr("Hi\nBye\nLOST part.txt: the part to include cannot be found"));
}

TEST(Misreading, AnErrorInAnIncludedFileHasItsFileAndLine) {
  const auto account = [](const std::string& one, const std::string& two) {
    return account_of(Markup::latex,
                      "\\documentclass{article}\n\\begin{document}\n\\input{one}\n"
                      "\\begin{verbatim}\na\nb\n\\end{verbatim}\n\\end{document}\n",
                      {{"one.tex", one}, {"two.tex", two}});
  };
  const std::string wrong = "q \\end{itemize}\n";
  EXPECT_THAT(account("a\n" + wrong, ""), HasSubstr("line 2 of one.tex: "));
  EXPECT_THAT(account("a\n\\input{two}\n", "b\n\n" + wrong), HasSubstr("line 3 of two.tex: "));
  EXPECT_THAT(account("\\input{two}\nb\n\n" + wrong, "c\nd\ne\n"),
              HasSubstr("line 4 of one.tex: "));
}

std::string notebook_of(const std::string& cells) {
  return R"({"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [)" + cells + "]}";
}

TEST(Misreading, ANotebooksStreamsAreAsOnATerminal) {
  const std::string stream = R"({"output_type": "stream", "name": "stderr", "text": )";
  EXPECT_THAT(
      account_of(
          Markup::notebook,
          notebook_of(
              R"({"cell_type": "code", "execution_count": 1, "metadata": {}, "source": "go", "outputs": [)" +
              stream + R"("\r0% é"}, )" + stream +
              R"(["\r100% é\r\n", "\u001b[1;32mgreen\u001b[0m ab\b\bcd\n"]}]})")),
      has_whole("$ go\n$ 100% é\n$ green cd\n"));
}

TEST(Misreading, ACellsTableInLatexIsNoFormula) {
  for (const std::string kind : {"tabular", "tabularx", "longtable", "table"}) {
    const std::string cell =
        R"({"cell_type": "code", "execution_count": 1, "metadata": {}, "source": "go", "outputs": [{"output_type": "display_data", "metadata": {},
"data": {"text/html": "<table><tr><td>a<td>b<tr><td>1<td>2</table>", "text/latex": "\\begin{)" +
        kind;
    EXPECT_THAT(account_of(Markup::notebook, notebook_of(cell + R"(}{ll}a & b"}}]})")),
                has_whole("[a|b][1|2]"))
        << kind;
  }
}

TEST(Misreading, EachCellHasItsOwnAttachments) {
  const auto cell = [](int width) {
    const std::string svg = "<svg xmlns='http://www.w3.org/2000/svg' width='" +
                            std::to_string(width) + "' height='80'/>";
    return R"json({"cell_type": "markdown", "metadata": {}, "source": "Shot.\n\n![](attachment:a.svg)", "attachments": {"a.svg": {"image/svg+xml": ")json" +
           svg + "\"}}}";
  };
  EXPECT_THAT(account_of(Markup::notebook, notebook_of(cell(100) + "," + cell(200))),
              has_whole("100x80", "200x80"));
}

TEST(Misreading, ALinesEndIsNoSpaceInChineseOrJapanese) {
  for (const Markup markup :
       {Markup::html, Markup::github_markdown, Markup::pandoc_markdown, Markup::rst}) {
    EXPECT_EQ(joined(read("读取水\n位，\nです 上\nand\n한국\n말\n", markup).blocks),
              "读取水位，です 上 and 한국 말");
  }
}

TEST(Misreading, AFunctionsNameMayBeAScript) {
  EXPECT_THAT(
      account_of(Markup::github_markdown, R"($v_{\max}$ $x^{\log}_{\min}$ $\frac{\sin}{\cos}$ )"),
      has_whole("\ufffc"));
  // With no braces, KaTeX refuses it.
  EXPECT_THAT(account_of(Markup::github_markdown, R"($a_\max$)"), HasSubstr("LOST a_\\max"));
}

TEST(Misreading, AChaptersTitleBeforeItsArticleIsKept) {
  const std::string article = "<article><h1>First</h1>" + prose + prose + "</article></section>";
  for (const std::string head : {"<header><h2>Two</h2><h1>Mills</h1></header>", "<h1>Mills</h1>",
                                 "<hgroup><h1>Mills</h1></hgroup>"}) {
    EXPECT_THAT(account_of(Markup::html, ("<title>Book</title><section>" + head).append(article)),
                has_whole("# Mills\n# First\n"));
  }
}

TEST(Misreading, WhatIsTakenForNavigationAmidTheArticleIsALoss) {
  const std::string box =
      "<div class=sidebar><a href=a.html>Sluices of note</a> <a href=b.html>Other weirs</a></div>";
  EXPECT_THAT(account_of(Markup::html, "<main>" + prose + box + prose + "</main>"),
              HasSubstr("LOST Sluices of note"));
  EXPECT_THAT(account_of(Markup::html, "<main>" + prose + prose + "</main>" + box),
              has_whole("The ferry"));
}

TEST(Misreading, WordsHeadingsHaveTheirNumbers) {
  const std::string styles =
      R"(<styles><style styleId="H1"><name val="heading 1"/><pPr><numPr><numId val="1"/></numPr></pPr></style>
<style styleId="H2"><name val="heading 2"/><basedOn val="H1"/><pPr><numPr><ilvl val="1"/></numPr></pPr></style></styles>)";
  const std::string numbering =
      R"(<numbering><abstractNum abstractNumId="0"><lvl ilvl="0"><start val="4"/><numFmt val="upperRoman"/><lvlText val="%1"/></lvl>
<lvl ilvl="1"><start val="1"/><numFmt val="lowerLetter"/><lvlText val="%1.%2"/></lvl></abstractNum><num numId="1"><abstractNumId val="0"/></num></numbering>)";
  std::string text;
  for (const std::string style : {"H1", "H2", "H2", "Body", "H1", "H2"})
    text += "<w:pPr><w:pStyle w:val=\"" + style + "\"/></w:pPr>";
  text += R"(<w:pPr><w:pStyle w:val="H1"/><w:numPr><w:numId w:val="0"/></w:numPr></w:pPr>)";
  EXPECT_EQ(joined(read(with_heading_numbers(text, styles, numbering)).blocks),
            "IV\u2002IV.a\u2002IV.b\u2002V\u2002V.a\u2002");
}

TEST(Misreading, ProseAmidTheArticleIsNoNavigationWhateverItIsCalled) {
  for (const std::string box : {"<nav>", "<div class=share>", "<div role=contentinfo>"}) {
    const std::string end = box == "<nav>" ? "</nav>" : "</div>";
    const std::string words =
        "<p>Sluices are greased each spring, and painted in every second summer, as the board has "
        "ruled since the great flood.</p>";
    EXPECT_THAT(account_of(Markup::html,
                           ("<main>" + prose).append(box).append(words).append(end).append(prose) +
                               "</main>"),
                HasSubstr("Sluices are greased"));
  }
  EXPECT_THAT(account_of(Markup::html, prose +
                                           "<blockquote><p>Wait.<footer><a href=a.html>Ann Reed, "
                                           "Notes</a></footer></blockquote>" +
                                           prose),
              has_whole("Ann Reed, Notes"));
  EXPECT_THAT(account_of(Markup::html, prose + "<p>See <d-cite key=a></d-cite> for a proof."),
              HasSubstr("LOST <d-cite>: a script would fill it in"));
}

TEST(Misreading, TogglesAndAcronymsOfLatexAreFollowed) {
  EXPECT_THAT(
      latex_account(
          R"(\iftoggle{long}{\date{Long}}{}\toggletrue{long}\iftoggle{long}{Yes \nottoggle{long}{A}{B}}{No}.
\Glspl{mhw}, \gls{mhw}, \acrlong{mhw}; \ac{LW}, \acp{LW}.)",
          R"(\documentclass{article}\newtoggle{long}\newacronym{mhw}{MHW}{mean high water}\acrodef{LW}{low water})"),
      has_whole("Yes B. Mean high waters (MHWs), MHW, mean high water; low water (LW), LWs."));
}

TEST(Misreading, APapersFrontAndItsTablesLoseNothing) {
  EXPECT_THAT(
      latex_account(
          "\\title{T}\\author{A}\n\\institute{Weir \\and Mill}\\maketitle"
          R"(\begin{abstract}Short\footnote{Paid by the board}\keywords{tides \and boats}\end{abstract}
\begin{tabular}{l}One\\\noalign{\vspace{2pt}}Two\end{tabular})" +
              latex_figure("f"),
          R"(\documentclass{llncs}\usepackage{own})",
          {{"own.sty", R"(\PackageError{own}{Drop \usepackage{own}})"}}),
      has_whole("Weir, Mill", "Paid by the board", "tides, boats", "Two", "Figure 1: C"));
}

TEST(Misreading, QuartosConditionsAreDecidedAsForAPdf) {
  const std::string account = account_of(Markup::pandoc_markdown, R"(---
draft: false
author: [{name: Ann, affiliations: [{id: a, name: Weir}]}, {name: Bo, affiliations: [{ref: a}]}]
---
[One]{.content-hidden when-meta="draft"} [Wrong]{.content-visible when-meta="draft"}
[Two]{.content-hidden when-format="html"} [Wrong]{.content-hidden unless-format="html"}

::: {#fig-a fig-cap="At *noon*"}
![](red.png){width=90}
:::
)");
  EXPECT_THAT(account,
              AllOf(has_whole("One", "Two", "Figure 1: At", "Bo\nWeir"), Not(HasSubstr("Wrong"))));
}

TEST(Misreading, RstsNoteIsSetOnceAndItsRolesAsWords) {
  const std::string account =
      account_of(Markup::rst, "A [#n]_ :py:meth:`height <t.h>` B [#n]_.\n\n.. [#n] Only once.\n");
  EXPECT_THAT(account, has_whole(" height B", "Only once"));
  EXPECT_EQ(account.find("Only once"), account.rfind("Only once"));
}

TEST(Misreading, JatsKeepsItsTablesMarksAndSmallPrint) {
  EXPECT_THAT(
      account_of(
          Markup::jats,
          R"(<article><front><article-meta><contrib-group><contrib><name><surname>Reed</surname></name><xref rid="a"/></contrib>
<aff id="a"><label>7</label>Weir</aff></contrib-group><permissions><license><license-p>Copy freely.</license-p></license></permissions></article-meta></front>
<body><p>Text.</p><table-wrap><alternatives><graphic href="red.png"/><table><tr><td>First</td><td>row</td></tr><tr><td>Second</td><td><alternatives><inline-graphic href="red.png"/>
<math><mi>h</mi></math></alternatives></td></tr></table></alternatives></table-wrap></body></article>)"),
      has_whole("Reed 7", "[First|row]", "Copy freely."));
}

TEST(Misreading, ARawCellIsSetOrToldOf) {
  EXPECT_THAT(account_of(Markup::notebook,
                         R"({"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [
{"cell_type": "raw", "metadata": {}, "source": "Copy <this> freely."},
{"cell_type": "raw", "metadata": {"format": "text/restructuredtext"}, "source": ["Only for another reader."]}]})"),
              AllOf(HasSubstr("Copy <this> freely."), HasSubstr("LOST Only for another reader.")));
}

TEST(Misreading, JapaneseAndChineseAreReadByTheWhatwgsTables) {
  EXPECT_THAT(account_of(Markup::html, "<meta charset=euc-jp><p>\xfc\xe2\xb6\xb6 \xf9\xa1\xfc\xfe"),
              has_whole("髙橋 纊＂"));
  EXPECT_THAT(
      account_of(Markup::html, "<meta charset=big5><p>\xa4\xa4\xa3\xe1\xa1\xfe\xa2\x41\xa1\x45"),
      has_whole("中€／∕‧"));
}

}  // namespace
}  // namespace flotilla::typeset
