#include "typeset/read/pandoc/docx.hpp"

#include <utility>

#include "typeset/read/archive/archive.hpp"
#include "typeset/read/archive/heading_numbers.hpp"
#include "typeset/read/archive/xml.hpp"
#include "typeset/read/images/crop.hpp"
#include "typeset/support/pattern.hpp"

namespace flotilla::typeset {
namespace {

/// Pandoc hands on a picture's title, and not how it is cropped.
std::string with_crop_marks(std::string_view xml) {
  static const Pattern drawing(
      R"((?s)<wp:docPr\b([^<>]*+)(>(?:(?!<wp:docPr\b|<a:srcRect\b).)*+)(<a:srcRect\b[^<>]*+>))");
  static const Pattern title(R"(\stitle="[^"]*+")");
  return drawing.replace(xml, [](const Match& match) {
    const Xml edges(match.group(3));
    std::string margins;
    bool cuts = false;
    for (const char* edge : {"l", "t", "r", "b"}) {
      std::string_view given = edges.root().attribute(edge);
      const bool in_percent = given.ends_with('%');
      const double percent = take_number(given).value_or(0) / (in_percent ? 1 : 1000);
      cuts = cuts || percent > 0;
      margins += " " + std::to_string(percent);
    }
    if (!cuts) return match.text(0);
    return "<wp:docPr title=\"" + std::string(crop_mark) + margins + "\"" +
           title.replace(match.group(1), "") + match.text(2) + match.text(3);
  });
}

}  // namespace

std::string prepare_word_xml(std::string_view xml, std::vector<Omission>& omissions) {
  // Word writes each text box twice, the second time for older programs.
  static const Pattern piece(
      R"((?s)(<mc:Fallback\b.*?(?:</mc:Fallback>|\z))|<w:txbxContent\b[^<>]*+>(.*?)(?:</w:txbxContent>|\z)|</w:p>)");
  // A caption's number is such a field.
  static const Pattern field(R"(</?w:fldSimple\b[^<>]*+>)");
  static const Pattern unread(R"(<(?:(c:chart|cx:chart)|(dgm:relIds)|w:altChunk)\b)");
  std::string boxes;
  const std::string text = piece.replace(xml, [&](const Match& match) -> std::string {
    if (match.group(0) == "</w:p>") return "</w:p>" + std::exchange(boxes, {});
    boxes += match.group(2);
    return contains(match.group(1), "<w:txbxContent") ? "" : match.text(1);
  });
  unread.for_each(text, [&](const Match& match) {
    const char* what = match.group(2).empty() ? "an embedded document" : "a diagram";
    omissions.push_back({Omission::Kind::picture, "", match.group(1).empty() ? what : "a chart",
                         "only Word can draw it"});
  });
  return with_crop_marks(field.replace(text, ""));
}

std::string prepare_docx(std::string_view archive, const std::string& file, const Workroom& room,
                         std::vector<Omission>& omissions) {
  Archive parts(archive, file, room);
  if (!parts) return std::string(archive);
  const std::string body = prepare_word_xml(parts.part("word/document.xml"), omissions);
  parts.replace("word/document.xml", with_heading_numbers(body, parts.part("word/styles.xml"),
                                                          parts.part("word/numbering.xml")));
  for (const char* notes : {"word/footnotes.xml", "word/endnotes.xml"})
    parts.replace(notes, prepare_word_xml(parts.part(notes), omissions));
  return parts.close();
}

}  // namespace flotilla::typeset
