// What of a page's text is kept, and how.
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int k = 0; k < times; ++k) all += text;
  return all;
}

TEST(Article, IsNotCentredByTheBoxOfTheWholePage) {
  std::string page = "<div align=center><center>Dawn</center>";
  for (int k = 0; k < 20; ++k) page += prose;
  const Document document = read(page);
  EXPECT_EQ(document.blocks.front().align, Align::centre);
  EXPECT_EQ(document.blocks.back().align, Align::start);
}

TEST(Article, KeepsItsOwnLinkedPictureAboveTheHeadlineButNotTheSites) {
  const std::string page = "<div><a href=/x><img src=a.png></a></div><h1>Ferries</h1>" + prose;
  EXPECT_EQ(read("<title>Ferries</title><article>" + page).figures.size(), 1U);
  EXPECT_EQ(read("<title>Ferries</title>" + page).figures.size(), 0U);
}

TEST(Article, KeepsLinksToItsAuthorsAndSources) {
  const std::string links = "<a href=/a>Ann</a> <a href=/b>Bo</a> <a href=/c>Cy</a></div>";
  const Document document = read("<title>Ferries</title><main><h1>Ferries</h1><div class=authors>" +
                                 links + "<div>" + prose + prose + prose +
                                 "</div><div><h2>Notes</h2>" + links + "<div><h2>Hot</h2>" + links);
  EXPECT_EQ(document.blocks.at(1).text.utf8, "Ann Bo Cy");
  EXPECT_THAT(joined(document.blocks), testing::EndsWith("sheet. / Notes / Ann Bo Cy"));
}

TEST(Article, KeepsASectionOfLinksBesideItsLongestSection) {
  const Document document =
      read("<title>Ferries</title><h1>Ferries</h1><section><h2>Out</h2>" + prose + prose + prose +
           prose + "</section><section><h2>More</h2><a href=b.html>The way back</a></section>");
  EXPECT_EQ(document.blocks.back().text.utf8, "The way back");
}

TEST(Article, DropsWhatSurroundsIt) {
  const std::string article = "<h1>Ferry</h1>" + prose + prose + "<hr>";
  for (const std::string junk : {
           "<nav>JUNK</nav>",
           "<div role=navigation>JUNK</div>",
           "<header><a href=/>JUNK</a></header>",
           "<footer>JUNK, all rights reserved</footer>",
           "<div class='site-navbar'>JUNK</div>",
           "<div id=comments><h2>Replies</h2><p>JUNK</p></div>",
           "<div class=cookieNotice>JUNK</div>",
           "<div class=share-buttons><a href=x>JUNK</a></div>",
           "<div id=sidebar><ul><li><a href=a>JUNK</a><li><a href=b>More</a></ul></div>",
           "<div><a href=a>JUNK</a> <a href=b>Shop</a> <a href=c>About</a></div>",
           "<p>Next: <a rel=next href=b.html>JUNK chapter</a></p>",
           "<p><script>JUNK</script><template>JUNK</template><noscript>JUNK</noscript></p>",
           "<button>JUNK</button><select><option>JUNK</select>",
           "<p hidden>JUNK</p><p style='DISPLAY: None !important'>JUNK</p>",
           "<p aria-hidden=true>JUNK</p><span class=sr-only>JUNK</span>",
           "<style>div > .x, #y{display:none}</style><div><p class=x>JUNK</div><p id=y>JUNK",
           "<svg width=16 height=16><title>JUNK</title></svg>",
       }) {
    const Document document = read((junk + article).append(junk));
    EXPECT_THAT(joined(document.blocks), Not(HasSubstr("JUNK"))) << junk;
    EXPECT_EQ(document.blocks.size(), 3) << junk;
    EXPECT_TRUE(document.figures.empty()) << junk;
  }
}

TEST(Article, KeepsWhatOnlyLooksLikeFurniture) {
  for (const std::string kept : {
           "<section id=navigation><h2>By the stars</h2><p>KEPT</p></section>",
           "<div class=section id=related-work><h2>Related</h2><p>KEPT</p></div>",
           "<div class=sidebar><p>KEPT as a boxed note</p></div>",
           "<aside><p>KEPT</p></aside>",
           "<blockquote><p>Words<footer>KEPT</footer></blockquote>",
           "<details><summary>More</summary>KEPT</details>",
           "<section style='display:none'><h2>Folded</h2>KEPT</section>",
           "<pre><span class=navigation>KEPT</span></pre>",
           "<style>@media print{.x{display:none}} .x:hover{display:none}</style><p class=x>KEPT",
           "<style>.x{display:none} p.x{display:block}</style><p class=x>KEPT",
           "<h2>See also</h2><ul><li><a href=a>KEPT</a><li><a href=b>B</a><li><a href=c>C</a></ul>",
           "<figure><blockquote>KEPT</blockquote><figcaption>Anon.</figcaption></figure>",
           "<form><p>KEPT</form>",
           "<style>.x{display:block !important} p.x{display:none}</style><p class=x>KEPT",
           "<div class='ab ad ce'>KEPT</div>",
           "<p><mark class=noprint>KEPT, though an editor has asked for a source for it</mark>",
           "<style>i{display:none}@media (min-width:40em){i{display:block}}</style><i>KEPT",
           "<style>@media screen and (max-width:40em){.x{display:none}}</style><p class=x>KEPT",
       }) {
    EXPECT_THAT(joined(read(repeated(prose, 2) + kept).blocks), HasSubstr("KEPT")) << kept;
  }
  EXPECT_EQ(read("<div class='page has-sidebar'>" + prose + "</div>").blocks.size(), 1);
}

TEST(Article, IsTheElementThatThePageMarks) {
  const Document document =
      read("<h1>Headline</h1><div>Sign up today</div><main>" + prose + "</main><p>Address</p>");
  EXPECT_EQ(document.blocks.size(), 1);
  EXPECT_EQ(document.title, "Headline");
}

TEST(Flow, KeepsStructure) {
  const Document document = read(
      "<h2>Head</h2><p> one\n two<br>three</p><ol start=3><li>a<ul><li>b</ul><li>c</ol>"
      "<blockquote>said</blockquote><pre>x\n\n\ty\n</pre>"
      "<table><tr><th>k<th>v<tr><td colspan=2>both</table>");
  ASSERT_EQ(texts_of(document.blocks), (Strings{"Head", "one two", "three", "3.a", "–b", "4.c",
                                                "said", "x", " ", "    y", "k|v|/both|/"}));
  EXPECT_EQ(document.blocks[0].level, 2);
  EXPECT_TRUE(document.blocks[2].continues);
  EXPECT_EQ(document.blocks[4].depth, 2);
  EXPECT_TRUE(document.blocks[6].quoted);
  EXPECT_EQ(document.blocks[9].kind, Block::Kind::code_line);
  EXPECT_EQ(document.blocks[10].rows[1][0].columns, 2);
}

TEST(Flow, KeepsEmphasis) {
  const auto runs = read("<p>a<b>b<i>c</i></b><sub>d</sub><code>e").blocks[0].text.runs;
  ASSERT_EQ(runs.size(), 5);
  EXPECT_EQ(runs[0].style, TextStyle{});
  EXPECT_EQ(runs[2].style, (TextStyle{.bold = true, .italic = true}));
  EXPECT_EQ(runs[3].style.script, Script::sub);
  EXPECT_TRUE(runs[4].style.code);
}

TEST(Flow, KeepsOnlyLinksThatCannotRun) {
  const Document document = read(
      "<a href='https://example.org/a b'>1</a><a href=' JavaScript:x()'>2</a>"
      "<a href='data:text/html,x'>3</a><a href=other.html>4</a>");
  ASSERT_EQ(document.links.size(), 4);
  EXPECT_EQ(document.links[0].address, "https://example.org/a%20b");
  for (std::size_t k = 1; k < 4; ++k) EXPECT_EQ(document.links[k].address, "");
}

TEST(Flow, FindsTheDirectionWithOrWithoutMarkup) {
  EXPECT_TRUE(read("<html dir=rtl><p>123").right_to_left);
  EXPECT_TRUE(read("שלום עולם, hi", Markup::markdown).right_to_left);
  EXPECT_FALSE(read("<p>The word שלום means peace").right_to_left);
}

TEST(Flow, LanguageTagEndsOnAWholeCharacter) {
  EXPECT_EQ(read("<html lang=fr-éééééééééé>" + prose).language, "fr-");
}

TEST(Markdown, TitleLosesItsQuotesOnlyInPairs) {
  EXPECT_EQ(read("---\ntitle: 'Tis a café\n---\nText", Markup::markdown).blocks.at(0).text.utf8,
            "'Tis a café");
}

TEST(Markdown, HasGitHubsExtensionsAndGeneratorsAdditions) {
  const Document document = read(
      "--- \ntitle: \"Tides\"\n---\n## Why {#why}\n::: note\n- [x] ~~done~~\n:::\n\n"
      "| a | b |\n|---|---|\n| 1 | $|x|$ |\n\nFrom $5 to $6, `$a$` and "
      "$a_1$.\n\n```\n$x$\n:::\n```\n",
      Markup::markdown);
  EXPECT_EQ(texts_of(document.blocks),
            (Strings{"Tides", "Why", "Note", "–☑ done", "a|b|/1|\ufffc|/",
                     "From $5 to $6, $a$ and \ufffc.", "$x$", ":::"}));
}

TEST(Markdown, NotesOfEachDialectAreBoxed) {
  for (const char* note : {"> [!NOTE]\n> Mind it.\n", "!!! note\n\n    Mind it.\n",
                           "??? tip \"Note\"\n    Mind it.\n"}) {
    const Document document = read(note + std::string("\nAfter"), Markup::markdown);
    ASSERT_EQ(texts_of(document.blocks), (Strings{"Note", "Mind it.", "After"})) << note;
    EXPECT_TRUE(document.blocks[1].quoted && !document.blocks[2].quoted) << note;
  }
}

TEST(Encodings, AllGiveTheSameText) {
  const std::string clean = "Café – naïve";
  const std::string latin = "<p>Caf\xe9 \x96 na\xefve";
  std::string utf16 = "\xff\xfe";
  for (const char16_t c : std::u16string(u"<p>Café – naïve")) {
    utf16 += {static_cast<char>(c & 0xff), static_cast<char>(c >> 8)};
  }
  for (const std::string& bytes :
       Strings{"\xef\xbb\xbf<p>" + clean, utf16, latin, "<meta charset=iso-8859-1>" + latin,
               "<meta charset=utf-8>" + latin, "<meta charset=iso-8859-1><p>" + clean,
               "<P>Caf&eacute;\r\n&ndash;\rna&#239;ve"}) {
    EXPECT_EQ(joined(read(bytes).blocks), clean) << bytes;
  }
  EXPECT_EQ(joined(read("<META CONTENT='text/html; CHARSET=Shift_JIS'>\x93\xfa\x96\x7b").blocks),
            "日本");
}

TEST(Encodings, AreGuessedAloud) {
  const Document western = read(repeated(prose, 40) + "<p>\xe6nid \xe1ntis \x9aum \xe8");
  EXPECT_EQ(western.blocks.back().text.utf8, "ænid ántis šum è");
  EXPECT_THAT(western.warnings, testing::ElementsAre(HasSubstr("read as windows-1252")));
  // The second byte of a character may be in ASCII's range, here within an attribute too.
  const std::string sentence =
      "\xa7\xda\xad\xcc\xaa\xba\xb2\xee\xa6\x62\xa4\x43\xc2\x49\xc2\xf7\xb6\x7d\xa4\x46\xb4\xe4\xa4"
      "\x66";
  EXPECT_EQ(read(repeated("<p title='" + sentence + "'>" + sentence, 9)).blocks[0].text.utf8,
            "我們的船在七點離開了港口");
  EXPECT_EQ(read("<meta charset=latin1>\xe8").warnings, Strings{});
}

TEST(Limits, RefusalsNameTheCause) {
  EXPECT_EQ(refusal(" \n"), "page: the file is empty");
  EXPECT_THAT(refusal(std::string("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\1\2", 19)), HasSubstr("binary"));
  EXPECT_THAT(refusal("<script>x</script>"), HasSubstr("no text"));
  EXPECT_THAT(refusal("<meta charset=sjis>\n" + repeated("\xff ", 2000)), HasSubstr("line 2"));
  for (const char* opener : {"<div>", "<b>", "<table><td>", "<ul><li>", "<b><div></b>", "<div/>"}) {
    EXPECT_THAT(refusal(repeated(opener, 100'000) + "x"), HasSubstr("nested more than 400"))
        << opener;
  }
  for (const char* opener : {">", "- ", "["}) {
    EXPECT_THAT(refusal(repeated(opener, 100'000) + "x", Markup::markdown), HasSubstr("nested"));
  }
  EXPECT_THAT(refusal("<p" + repeated(" a", 600) + ">x"), HasSubstr("500 attributes"));
  EXPECT_THAT(refusal(repeated("|a", 1000) + "\n" + repeated("|-", 1000) + repeated("\nx", 1000),
                      Markup::markdown),
              HasSubstr("line 502: more than 500000 cells"));
  EXPECT_EQ(joined(read("a" + repeated("\u0301", 1000)).blocks).size(), 61);
}

TEST(Limits, UnclosedTagsAreNotNesting) {
  EXPECT_EQ(read(repeated("<p><font size=2>x", 2000)).blocks.size(), 2000);
  EXPECT_EQ(read("<table>" + repeated("<tr><td><b>x<td>y", 1000)).blocks[0].rows.size(), 1000);
  EXPECT_EQ(joined(read("<html xmlns='http://www.w3.org/1999/xhtml'><script src='a'/><p>x").blocks),
            "x");
}

TEST(Limits, MarkupOnWhichTheParserWouldAbortIsRead) {
  for (const char* markup :
       {"<table><svg><select><title><select><tr>", "<table><svg><title><![CDATA[x]]>y",
        "<table><math><td><mi><select></table>"}) {
    EXPECT_THAT(joined(read(std::string("<p>kept</p>") + markup).blocks), HasSubstr("kept"));
  }
}

}  // namespace
}  // namespace flotilla::typeset
