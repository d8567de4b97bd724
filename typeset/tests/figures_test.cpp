// Figures: their markup, sizes and references.
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

using testing::HasSubstr;

const std::string image = "<img src=a.png width=200 height=100>";

/// Each figure as "WIDTHxHEIGHT panel's caption; ... caption".
Strings figures_of(const Document& document) {
  Strings all;
  for (const Figure& figure : document.figures) {
    std::string text;
    for (const auto& [picture, overlays, caption] : figure.panels) {
      text += std::to_string(std::lround(picture.width)) + "x" +
              std::to_string(std::lround(picture.height)) + " ";
      if (!caption.empty()) text += joined(caption) + "; ";
    }
    all.push_back(text + joined(figure.caption));
  }
  return all;
}

/// The markup between paragraphs, with '@' for an image.
Document read_amid_prose(std::string markup) {
  for (auto at = markup.find('@'); at != std::string::npos; at = markup.find('@')) {
    markup.replace(at, 1, image);
  }
  return read(prose + markup + prose);
}

/// The text from a figure's reference on.
std::string reference_of(const Document& document, std::size_t figure = 0) {
  const Place place = document.figures.at(figure).reference;
  return document.blocks.at(place.block).text.utf8.substr(place.offset);
}

TEST(Figures, AreMentionedInManyLanguages) {
  for (const auto& [label, mention] :
       std::vector<std::pair<std::string, std::string>>{{"Obrázek 4.1", "obrázku 4.1"},
                                                        {"Рисунок 2", "рисунка 2"},
                                                        {"Şekil 3", "şekil 3"},
                                                        {"Σχήμα 3", "σχήμα 3"},
                                                        {"Afbeelding 3", "afb. 3"},
                                                        {"圖形 3", "圖3"},
                                                        {"図１", "図1"},
                                                        {"شکل ۴", "شكل 4"},
                                                        {"Figure 2-1", "Fig. 2.1"},
                                                        {"Chart 1", "chart 1"}}) {
    std::string html = "<p>See " + mention;
    html += "</p><p>@<p>" + label + ": X";
    const Document document = read_amid_prose(html);
    EXPECT_EQ(reference_of(document), mention);
  }
  EXPECT_FALSE(read_amid_prose("<p>See Fig. 1</p><p>@<p>Chart 1: X").figures.at(0).cited);
}

TEST(Figures, LeaveTheTextBesideThemInATable) {
  for (const std::string text : {"<pre>sail()</pre>", "<p>sail()"}) {
    const Document document = read_amid_prose("<table><tr><td>@<td>" + text +
                                              "<tr><td><p class=caption>Gulls<td></table>");
    EXPECT_EQ(figures_of(document), Strings{"200x100 Gulls"});
    EXPECT_EQ(document.blocks.size(), 3U);
    EXPECT_EQ(document.blocks.at(1).text.utf8, "sail()");
  }
}

TEST(Figures, WhoseCaptionsLinkAsTheirImagesDoAreNoTeasers) {
  const std::string panel =
      "<div><a href=/x>@</a><div class=thumbcaption><a href=/x>X</a></div></div>";
  EXPECT_EQ(read_amid_prose("<div class=thumb>" + panel + panel + "</div>").figures.size(), 1U);
}

TEST(Figures, AreNotBadgesOrTwins) {
  for (const char* markup : {
           "<p><a href=x><img src='//ci.example/a.svg?branch=b'></a> "
           "<a href=y><img src=//b.example/c.png></a><p>@",
           "<p>@<img src=a.png#gh-dark-mode-only width=200 height=100>",
           "<p><img aria-hidden=true src='data:,' width=200 height=100>@",
       }) {
    EXPECT_EQ(figures_of(read_amid_prose(markup)), Strings{"200x100 "}) << markup;
  }
}

TEST(Figures, AreNotLostImagesInALabel) {
  EXPECT_TRUE(read_amid_prose("<dl><dt><img src=gone.png> Zoom<dd>Text</dl>").figures.empty());
}

TEST(Figures, OfSvgMayNotMultiplyPastTheLimit) {
  const auto nested = [](int levels) {
    std::string svg = "<figure><svg width=200 height=100><defs><rect id=g0 width=9 height=9 />";
    for (int level = 1; level <= levels; ++level) {
      svg += "<g id=g" + std::to_string(level) + ">";
      for (int k = 0; k < 10; ++k) svg += "<use href=#g" + std::to_string(level - 1) + " />";
      svg += "</g>";
    }
    return read(svg + "</defs></svg></figure>");
  };
  EXPECT_NE(nested(3).figures.at(0).panels.at(0).picture.image, nullptr);
  EXPECT_EQ(nested(9).figures.at(0).panels.at(0).picture.image, nullptr);
}

TEST(Figures, AreFoundWithTheirCaptions) {
  for (const char* markup : {
           "<figure>@<figcaption>Gulls</figcaption></figure>",
           "<figure><figcaption>Gulls</figcaption><a "
           "href=big.png><picture>@</picture></a></figure>",
           "<div class='thumb tright'><div><a href=x>@</a><div><div class=magnify>"
           "<img src=z.png width=15 height=11></div>Gulls</div></div></div>",
           "<div class='wp-caption'>@<p class=wp-caption-text>Gulls</p></div>",
           "<div class=q7><div>@</div><div>Gulls</div></div>",
           "<div class=imageblock><div>@</div><div class=title>Gulls</div></div>",
           "<table><tr><td>@<tr><td>Gulls</table>",
           "<table><caption>Gulls</caption><tr><td>@</table>",
           "<dl><dt>@<dd>Gulls</dl>",
           "<center>@<br>Gulls</center>",
           "<p>@<br>Gulls</p>",
           "<p>@ <em>Gulls</em></p>",
           "<p>@</p><p class=caption>Gulls</p>",
           "<p>@</p><p><i>Gulls</i></p>",
           "<p class=caption>Gulls</p><p>@</p>",
           "<figure><img src='data:,' data-src=a.png width=200 height=100>"
           "<noscript>@</noscript><figcaption>Gulls</figcaption></figure>",
           "<figure><span data-src=a.png data-width=200 data-height=100><span></span></span>"
           "<figcaption>Gulls</figcaption></figure>",
           "<figure><video poster=a.png width=200 height=100>No video</video>Gulls</figure>",
           "<figure><svg viewBox='0 0 200 100'><text>A</text></svg>Gulls</figure>",
       }) {
    const Document document = read_amid_prose(markup);
    EXPECT_EQ(figures_of(document), Strings{"200x100 Gulls"}) << markup;
    EXPECT_EQ(document.blocks.size(), 2) << markup;
  }
}

TEST(Figures, MayBeBareOrHaveSeveralImages) {
  const auto found = [](const char* markup) { return figures_of(read_amid_prose(markup)); };
  EXPECT_EQ(found("@"), Strings{"200x100 "});
  EXPECT_EQ(found("<img src=/badger.png alt='$5 a head'>"), Strings{"320x240 "});
  EXPECT_EQ(found("<figure><img src=a.png width=24 height=24></figure>"), Strings{"24x24 "});
  EXPECT_EQ(found("<p>Before @ and after.</p>"), Strings{"200x100 "});
  EXPECT_EQ(found("<p>@</p><p>Figure 2: Terns</p>"), Strings{"200x100 Figure 2: Terns"});
  EXPECT_EQ(found("<p>@</p><p>Figure 2 shows terns.</p>"), Strings{"200x100 "});
  EXPECT_EQ(found("<p>@ @</p>"), Strings{"200x100 200x100 "});
  EXPECT_EQ(found("<figure><figure>@a</figure><figure>@b</figure><figcaption>Both</figure>"),
            Strings{"200x100 a; 200x100 b; Both"});
  EXPECT_EQ(found("<table><tr><td>@<td>@<tr><td>a<td>b</table>"),
            Strings{"200x100 a; 200x100 b; "});
  const Strings apart{"200x100 a", "200x100 b"};
  EXPECT_EQ(found("<ul class=gallery><li>@<p>a<li>@<p>b</ul>"), apart);
  EXPECT_EQ(found("<ul class=gallery><li class=gallerycaption>Birds<li>@<p>a<li>@<p>b</ul>"),
            (Strings{"200x100 Birds / a", "200x100 b"}));
  EXPECT_EQ(found("<div style=position:relative>@<p style=position:absolute>Bay"
                  "<p style=position:absolute>Cape</div>"),
            Strings{"200x100 Bay · Cape"});
  EXPECT_EQ(found("<div><div>@<p>a</div><div>@<p>b</div></div>"), apart);
}

TEST(Figures, AreNotIconsOrPicturesInTables) {
  for (const char* markup : {
           "<p><img src=i.png width=16 height=16> Note</p>",
           "<p><img src=more.png align=middle> Read on</p>",
           "<img src=t.gif width=1 height=1><img class=avatar src=me.png width=96 height=96>",
           "<p><a href=ci><img src=https://example.org/badge.svg></a></p>",
           "<table><tr><th>Bird<th>Look<tr><td>Gull<td>@<tr><td>Tern<td>@</table>",
       }) {
    EXPECT_EQ(figures_of(read_amid_prose(markup)), Strings{}) << markup;
  }
}

TEST(Figures, TakeTheirSizeFromAttributesStylesOrTheFile) {
  const std::string file =
      "<img src=\"data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' "
      "width='300' height='150'/>\"";
  const auto size = [](const std::string& markup) {
    return figures_of(read_amid_prose(markup)).at(0);
  };
  EXPECT_EQ(size(file + ">"), "300x150 ");
  EXPECT_EQ(size(file + " width=100>"), "100x50 ");
  EXPECT_EQ(size(file + " height=100px>"), "200x100 ");
  EXPECT_EQ(size(file + " width=50%>"), "250x125 ");
  EXPECT_EQ(size(file + " width=900 height=900 style='width:10em'>"), "160x160 ");
  EXPECT_EQ(size("<style>.w img{max-width:120px}</style><p class=w>" + file + ">"), "120x60 ");
  EXPECT_EQ(size("<div style='width:400px'>" + file + " style='width:50%'></div>"), "200x100 ");
  EXPECT_EQ(size("<img src=https://example.org/a.png>"), "320x240 ");
}

TEST(Figures, ThatCannotBeHadShareOneWarning) {
  const Document document = read_amid_prose("<p>@<p>@<p><img src=//example.org/b.png>");
  EXPECT_EQ(document.warnings, Strings{"placeholders stand for images: 2 missing, such as 'a.png'; "
                                       "1 remote, '//example.org/b.png'"});
}

TEST(Figures, InMarkdownTakeCaptionsAndAttributes) {
  const Document document = read(
      "One.\n\n![A *tern*](a.png){width=200 height=100 data-flotilla-styles=\"right left\"}\n\n"
      "![](b.png){alt='no caption' width=40%}\n\nTwo.\n\n![alt](c.png)\n*Under it*\n",
      Markup::markdown);
  EXPECT_EQ(figures_of(document), (Strings{"200x100 A tern", "200x150 ", "320x240 Under it"}));
  EXPECT_EQ(document.figures[0].styles, (std::vector{Style::right, Style::left}));
  EXPECT_EQ(joined(document.blocks), "One. / Two.");
}

TEST(Figures, InMarkdownHaveOnlyCaptionsThatSaySomething) {
  const auto found = [](const char* text) { return figures_of(read(text, Markup::markdown)); };
  EXPECT_EQ(found("![Gull](a.png)\n![Tern](b.png)"), Strings{"320x240 Gull; 320x240 Tern; "});
  EXPECT_EQ(found("![image](a.png)\n\n![IMG_1.JPG](b.png)"), (Strings{"320x240 ", "320x240 "}));
  EXPECT_EQ(found(R"({{< figure src="a.png" caption="Gull" width="200" >}})"),
            Strings{"200x150 Gull"});
}

const std::string third =
    "<figure id=f>@<figcaption>Figure 3. Gulls</figcaption></figure><p>Here</p>";

TEST(References, AreTheFirstLinkOrMention) {
  const auto found = [](const std::string& text) {
    return reference_of(read_amid_prose(text + third));
  };
  EXPECT_EQ(found("<p>Nothing</p>"), "Here");
  EXPECT_EQ(found("<p>Look at <a href=#f>these</a>, Fig. 3</p>"), "these, Fig. 3");
  EXPECT_EQ(found("<p>Not fig. 30, Figure 3.1, config 3 or Plate 3, but fig.&nbsp;3b.</p>"),
            "fig.\u00a03b.");
  EXPECT_EQ(found("<p>In Figs. 1, 2 and 3.</p>"), "3.");
  EXPECT_EQ(found("<p>In Figures 2–4.</p>"), "–4.");
  EXPECT_EQ(found("<p>これは図3です</p>"), "図3です");
  EXPECT_EQ(found("<p>Figure 3 shows gulls.<p>Figure 3 shows more."), "Figure 3 shows gulls.");
  EXPECT_EQ(reference_of(read_amid_prose(third + "<p>As Figure 3 showed")), "Figure 3 showed");
  EXPECT_EQ(reference_of(read_amid_prose("<p>Before @ after</p>")), "after");
}

TEST(References, AreNotInAListOfIllustrations) {
  for (const std::string list : {
           "<ul><li><a href=#f>Gulls</a><li><a href=#f>Terns</a></ul>",
           "<p>Fig. 3. Gulls on the quay, page 4<br>Fig. 3. Terns on the quay, page 9</p>",
           "<h2>List of Figures</h2><p>Figure 3: Gulls</p><h2>Text</h2>",
           "<h2>Illustrations</h2><p>We have redrawn Fig. 3 for this edition.<ul><li>Gulls</ul>",
           "<table><tr><td><a href=#f>3</a><td>Gulls<tr><td>4<td>Terns</table>",
       }) {
    EXPECT_EQ(reference_of(read_amid_prose(list + third)), "Here") << list;
  }
}

TEST(References, AreFoundUnderAHeadingWithoutWords) {
  const std::string text = "<h2>...</h2><ul><li>See Figure 1</ul><figure>@Figure 1</figure>";
  EXPECT_EQ(reference_of(read_amid_prose(text)), "Figure 1");
}

TEST(References, AndStylesMayBeTheAuthors) {
  const std::string text = "<p>See Figure 1 <b id=w>there</b></p>";
  EXPECT_EQ(reference_of(read_amid_prose(text + "<figure data-flotilla-ref=#w>@Figure 1</figure>")),
            "there");
  EXPECT_THAT(refusal(text + "\n<figure data-flotilla-ref=v>" + image),
              HasSubstr("line 2: data-flotilla-ref names 'v'"));
  EXPECT_THAT(refusal(text + "<figure data-flotilla-styles=top>" + image),
              HasSubstr("unknown style 'top'"));
}

}  // namespace
}  // namespace flotilla::typeset
