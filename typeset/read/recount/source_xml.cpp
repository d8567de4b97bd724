#include "typeset/read/recount/source_xml.hpp"

#include <filesystem>
#include <map>
#include <utility>

#include "formats/text.hpp"
#include "typeset/read/archive/xml.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Lists of the names of a format's elements.
struct Vocabulary {
  std::string_view styling;  ///< they do not end a stretch
  std::string_view unshown;  ///< their text is not for the page, or is a formula's
  std::string_view pictures;
  std::string_view counted;  ///< if places are given by counting paragraphs, and not by lines
};

constexpr Vocabulary word_vocabulary{
    "r t rPr hyperlink ins smartTag proofErr bookmarkStart bookmarkEnd lastRenderedPageBreak",
    "pPr rPr del moveFrom instrText Fallback oMath posOffset align pctWidth pctHeight "
    "pctPosHOffset pctPosVOffset",
    "blip imagedata", "p"};
constexpr Vocabulary odt_vocabulary{"span a s bookmark bookmark-start bookmark-end soft-page-break",
                                    "automatic-styles tracked-changes annotation title desc "
                                    "binary-data note-citation table-of-content",
                                    "image", "p h"};
constexpr Vocabulary xhtml_vocabulary{"span em strong i b u code tt",
                                      "head script style nav math svg rp", "img", ""};
constexpr Vocabulary docbook_vocabulary{"emphasis literal phrase",
                                        "indexterm remark titleabbrev textobject alt math",
                                        "mediaobject inlinemediaobject", ""};
constexpr Vocabulary jats_vocabulary{"italic bold",
                                     "front front-stub processing-meta math tex-math alt-text "
                                     "long-desc object-id institution-id name",
                                     "", ""};

class Gatherer {
 public:
  Gatherer(SourceText& text, const Vocabulary& vocabulary, std::string part)
      : text_(text), vocabulary_(vocabulary), part_(std::move(part)) {}

  void read(std::string_view xml) { visit(Xml(xml).root()); }

 private:
  void visit(XmlNode node) {
    if (node.is_text()) return add(node);
    const std::string_view name = node.name();
    const bool ends_stretch = name.empty() || !among(name, vocabulary_.styling);
    open_ = open_ && !ends_stretch;
    if (name.empty() || among(name, vocabulary_.unshown) || is_hidden(node)) return;
    paragraphs_ += among(name, vocabulary_.counted) ? 1 : 0;
    text_.pictures += among(name, vocabulary_.pictures) ? 1 : 0;
    node.for_children([this](XmlNode child) { visit(child); });
    open_ = open_ && !ends_stretch;
  }

  static bool is_hidden(XmlNode node) {
    return contains(node.attribute("style"), "display: none") ||
           contains(node.attribute("style"), "display:none") ||
           (among(node.name(), "footnote endnote") &&
            contains(node.attribute("type"), "eparator")) ||
           (node.name() == "r" && node.child("rPr").child("vanish"));
  }

  void add(XmlNode text) {
    if (!open_ && trimmed(text.text()).empty()) return;
    if (!std::exchange(open_, true)) {
      text_.stretches.push_back(
          {part_ + (vocabulary_.counted.empty() ? "line " + std::to_string(text.line())
                                                : "paragraph " + std::to_string(paragraphs_))});
    }
    text_.stretches.back().words += text.text();
  }

  SourceText& text_;
  const Vocabulary& vocabulary_;
  std::string part_;
  std::size_t paragraphs_ = 0;
  bool open_ = false;
};

/// The names of the parts that are a book's text, in order.
std::vector<std::string> spine_of(Archive& book) {
  const Xml container(book.part("META-INF/container.xml"));
  const std::filesystem::path path(
      container.root().child("rootfiles").child("rootfile").attribute("full-path"));
  const Xml package(book.part(path.string()));
  std::map<std::string_view, std::string_view> addresses;
  package.root().child("manifest").for_children([&](XmlNode item) {
    addresses[item.attribute("id")] = item.attribute("href");
  });
  std::vector<std::string> names;
  package.root().child("spine").for_children([&](XmlNode entry) {
    if (entry.name() != "itemref") return;
    names.push_back((path.parent_path() / percent_decoded(addresses[entry.attribute("idref")]))
                        .lexically_normal()
                        .string());
  });
  return names;
}

}  // namespace

SourceText text_of_docbook(std::string_view xml) {
  SourceText text;
  Gatherer(text, docbook_vocabulary, "").read(xml);
  return text;
}

SourceText text_of_jats(std::string_view xml) {
  SourceText text{.whole = std::string(xml)};
  Gatherer(text, jats_vocabulary, "").read(xml);
  return text;
}

SourceText text_of_docx(Archive archive) {
  SourceText text;
  Gatherer(text, word_vocabulary, "").read(archive.part("word/document.xml"));
  for (const std::string notes : {"footnotes", "endnotes"})
    Gatherer(text, word_vocabulary, notes + ", ").read(archive.part("word/" + notes + ".xml"));
  return text;
}

SourceText text_of_odt(Archive archive) {
  SourceText text;
  Gatherer(text, odt_vocabulary, "").read(archive.part("content.xml"));
  return text;
}

SourceText text_of_epub(Archive archive) {
  SourceText text;
  for (const std::string& name : spine_of(archive))
    Gatherer(text, xhtml_vocabulary, formats::printable(name) + ", ").read(archive.part(name));
  return text;
}

}  // namespace flotilla::typeset
