// What is easily lost in silence is kept, or counted.
#include "formats/files.hpp"
#include "typeset/measure/galley.hpp"
#include "typeset/measure/hyphenator.hpp"
#include "typeset/read/images/image_file.hpp"
#include "typeset/read/omissions.hpp"
#include "typeset/read/source/encoding.hpp"
#include "typeset/tests/reading.hpp"

namespace flotilla::typeset {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Strings omissions_of(const Document& document) {
  Strings lines;
  for (const Omission& omission : document.omissions) lines.push_back(describe(omission));
  return lines;
}

std::string times(int count, const std::string& text) {
  std::string all;
  for (int k = 0; k < count; ++k) all += text;
  return all;
}

TEST(Omissions, NavigationIsListedAndIsNoWarning) {
  const Document document = read("<nav><a href=a>Home</a> <a href=b>Shop</a></nav><main>" + prose +
                                 "</main><footer>" + prose);
  EXPECT_THAT(omissions_of(document), ElementsAre(HasSubstr("line 1: navigation 'Home Shop'"),
                                                  HasSubstr("navigation 'The ferry")));
  EXPECT_EQ(document.warnings, Strings{});
}

TEST(Omissions, WhatThePageKeepsFromPrintIsNoLoss) {
  const Document document =
      read("<main>" + prose +
           "<p>The gate was shut all through that long and very wet winter of "
           "floods, or so the keeper says.<sup class=noprint>citation needed</sup></main>");
  EXPECT_THAT(omissions_of(document), ElementsAre(HasSubstr("navigation 'citation needed'")));
}

TEST(Omissions, LossesShareOneWarningAndFailStrictReading) {
  const std::string page = "<main>" + prose + prose +
                           "\n<p>\\(\\frobnicate x\\)\n<iframe src=film></iframe></main>\n" + prose;
  const Document document = read(page);
  EXPECT_THAT(omissions_of(document),
              ElementsAre(HasSubstr("line 2: formula '\\frobnicate x': unknown"),
                          HasSubstr("line 3: picture 'film'"),
                          HasSubstr("line 4: passage 'The ferry left")));
  EXPECT_THAT(document.warnings, ElementsAre(HasSubstr("1 passage, 1 picture, 1 formula")));
  EXPECT_THROW(read_document(Source{page, Markup::html, "page"}, {.strict = true}, 500),
               formats::InputError);
}

TEST(Omissions, CaptionWithNoPictureGetsAPlaceholder) {
  const Document document =
      read(prose + "<figure><div></div><figcaption>The gate.</figcaption></figure>");
  EXPECT_EQ(joined(document.figures.at(0).caption), "The gate.");
  EXPECT_THAT(document.warnings, ElementsAre(HasSubstr("1 not in the document, 'The gate.'")));
}

TEST(Omissions, CountWhatOnlyAScriptOrAPlayerCouldShow) {
  EXPECT_THAT(read(prose + "<mjx-container><mjx-math aria-hidden=true></mjx-container>").warnings,
              ElementsAre(HasSubstr("1 formula")));
  const Document unclosed = read("<audio src=a.ogg><p>No sound</audio>" + prose + prose + prose);
  EXPECT_EQ(unclosed.blocks.size(), 4);
  EXPECT_EQ(read("<video src=a.ogv><p>No film</video>" + prose + prose + prose).blocks.size(), 4);
  EXPECT_THAT(unclosed.warnings, ElementsAre(HasSubstr("'a.ogg': it is embedded")));
}

TEST(Omissions, ThatAreAlikeEachHaveTheirPlace) {
  EXPECT_THAT(omissions_of(read("$\\oddity$\n\n$\\oddity$\n", Markup::markdown)),
              ElementsAre(HasSubstr("line 1:"), HasSubstr("line 3:")));
}

TEST(Captions, MayBeAListOfOneItem) {
  const std::string figure = prose + "<figure><img src=a.png></figure><ul><li><p>At dusk</p>";
  EXPECT_EQ(joined(read(figure + "</ul>").figures.at(0).caption), "At dusk");
  EXPECT_EQ(joined(read(figure + "<li>At dawn</ul>").figures.at(0).caption), "");
}

TEST(Panels, ThatAreEqualAreDrawnEqual) {
  const std::string cell =
      "<td><img src=\"data:,<svg xmlns='http://www.w3.org/2000/svg' width='400' height='260'/>\">";
  const Document document =
      read(prose + "<table><tr>" + cell + cell + cell + "<tr><td>a<td>b<td>c</table>");
  const Galley galley = measure(document, {.for_drawing = true});
  const std::vector<ImageMark>& images = galley.figures.at(0).drawing.images;
  ASSERT_EQ(images.size(), 3);
  EXPECT_DOUBLE_EQ(images[0].area.width, images[2].area.width);
  EXPECT_DOUBLE_EQ(images[0].area.y, images[2].area.y);
}

TEST(Formulas, AreNotPartedFromTheirWord) {
  const auto words = [](const std::string& page) {
    return measure(read(page), {}).problem.paragraphs.at(0).widths.size();
  };
  EXPECT_EQ(words("<p>GATE<math><msub><mi></mi><mtext>north</mtext></msub></math> is shut"), 3);
  EXPECT_EQ(words("<p>the <math><mi>n</mi></math>th gate"), 3);
}

TEST(Encodings, AreDeclaredOnlyWhereABrowserLooks) {
  for (const std::string head :
       {"<!-- <meta charset=koi8-r> --><meta charset=l1>",
        "<meta name=description content='How charset=koi8-r works'><meta charset=cp819>",
        "<a title='<meta charset=koi8-r>'></a><meta charset=klingon><meta charset=x-user-defined>",
        "<meta content='text/html;charset = \"ISO_8859-1:1987\"' http-equiv=Content-Type>"}) {
    const Document document = read(head + "<p>Caf\xe9 \x80");
    EXPECT_EQ(joined(document.blocks), "Café €") << head;
    EXPECT_EQ(document.warnings, Strings{}) << head;
  }
}

TEST(Encodings, LabelsMeanWhatTheyDoToBrowsers) {
  for (const auto& [label, bytes, text] :
       std::vector<std::array<std::string, 3>>{{"tis-620", "\x80\xa1", "€ก"},
                                               {"l5", "\x80\xf0", "€ğ"},
                                               {"visual", "\xe0", "א"},
                                               {"x-mac-ukrainian", "\x80", "А"},
                                               {"korean", "\x81\x41", "갂"},
                                               {"ms_kanji", "\x87\x40", "①"},
                                               {"chinese", "\x80\x81\x40", "€丂"},
                                               {"ascii", "a\x81", "a\u0081"},
                                               {"cp1255", "\xe0", "א"}}) {
    EXPECT_EQ(decode_document(bytes, "page", label, false).text, text) << label;
  }
}

TEST(Encodings, OneBadByteCostsOneCharacter) {
  for (const std::string bytes :
       {"<meta charset=utf-8><p>Café \x92.", "<p>Café \xe2\x80.", "\xef\xbb\xbf<p>Café \xff."}) {
    const Document document = read(bytes);
    EXPECT_EQ(joined(document.blocks), "Café \ufffd.") << bytes;
    EXPECT_THAT(document.warnings, ElementsAre(HasSubstr("1 character (line 1")));
  }
  EXPECT_EQ(joined(read("<meta charset=sjis>\x93\xfa\xff\x96\x7b").blocks), "日\ufffd本");
  EXPECT_EQ(joined(read("<p>a&#xFDD0;b").blocks), "a\ufffdb");
}

TEST(Hyphens, ComeFromEightBitPatternsAndAnyRegion) {
  for (const auto& [language, word, start] : std::vector<std::array<std::string, 3>>{
           {"ru", "плотина", "пло"}, {"pl", "źródłowy", "źró"}, {"sv", "översvämning", "över"}}) {
    EXPECT_THAT(Hyphenator({.language = language}).points(word), testing::Contains(start.size()))
        << language;
  }
}

TEST(Images, OfSvgAreSizedAndLabelledAsInABrowser) {
  const std::string svg = "<svg xmlns='http://www.w3.org/2000/svg' ";
  EXPECT_EQ(read_image(svg + "width='200' viewBox='0 0 400 200'/>")->height, 100);
  EXPECT_EQ(read(prose + "<p><img src=\"data:," + svg + "viewBox='0 0 30 20'/>\">")
                .figures.at(0)
                .panels.at(0)
                .picture.width,
            500);
  const auto labelled = read_image(svg +
                                   "width='99' height='40'><foreignObject width='99' "
                                   "height='40'><div>A <b>gate</b></div></foreignObject></svg>");
  EXPECT_THAT(labelled->bytes, HasSubstr(">A gate</text>"));
}

TEST(Images, AreTurnedAndShownAsTheirFirstFrame) {
  const auto image = [](const std::string& name) {
    return read_image(formats::read_file(FLOTILLA_SOURCE_DIR "/typeset/tests/odd_images/" + name));
  };
  const auto turned = image("turned.png");
  EXPECT_EQ(turned->width, 200);
  EXPECT_EQ(cairo_image_surface_get_height(decode_raster(*turned, 1).get()), 400);
  EXPECT_NE(decode_raster(*image("animated.webp"), 1), nullptr);
}

TEST(Limits, MarkdownThatWouldTakeQuadraticTimeIsRefused) {
  for (const std::string unit :
       {"a <?", "a <!A ", "a <![CDATA[]", "[^1]:", "[^1]*", "![[]()\n", "www._", "*~", "a <?\n"}) {
    EXPECT_THAT(refusal(times(5000, unit), Markup::markdown), HasSubstr("more than")) << unit;
  }
  EXPECT_EQ(refusal(times(2000, "- a <? ~ www.a.org\n"), Markup::markdown), "accepted");
  EXPECT_EQ(refusal("```\n" + times(2000, "<?php [\n") + "```", Markup::markdown), "accepted");
}

}  // namespace
}  // namespace flotilla::typeset
