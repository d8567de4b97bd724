#include "typeset/draw/pdf_editor.hpp"

#define POINTERHOLDER_TRANSITION 4  // qpdf 11 then uses only the standard's smart pointers
#include <qpdf/Pl_String.hh>
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>

namespace flotilla::typeset {
namespace {

using Object = QPDFObjectHandle;

Object pdf_name(const std::string& text) { return Object::newName(text); }

class PdfEditor {
 public:
  PdfEditor(std::string_view drawn, const PdfAdditions& additions) : additions_(additions) {
    // A figure's link may hold any text, which a search of the whole file could take for an object.
    file_.setAttemptRecovery(false);
    file_.setSuppressWarnings(true);
    file_.processMemoryFile("Cairo's PDF", drawn.data(), drawn.size());
    sheets_ = file_.getAllPages();
  }

  std::string write() && {
    add_destinations();
    for (std::size_t page = 0; page < additions_.links.size(); ++page) add_links(page);
    add_bookmarks();
    add_metadata();
    file_.getRoot().removeKey("/StructTreeRoot");
    std::string bytes;
    Pl_String sink("the PDF", nullptr, bytes);
    QPDFWriter writer(file_);
    writer.setOutputPipeline(&sink);
    writer.setDeterministicID(true);
    writer.setStreamDataMode(qpdf_s_preserve);
    writer.write();
    return bytes;
  }

 private:
  static Object length(double points) { return Object::newReal(points, 2); }

  [[nodiscard]] Object view_of(const PdfAdditions::View& view) const {
    return Object::newArray({sheets_.at(view.page), pdf_name("/XYZ"), length(view.x),
                             length(view.y), Object::newInteger(0)});
  }

  void add_destinations() {
    if (additions_.destinations.empty()) return;
    std::vector<Object> sorted;
    for (const auto& [id, view] : additions_.destinations)
      sorted.insert(sorted.end(), {Object::newString(id), view_of(view)});
    const Object tree = Object::newDictionary({{"/Names", Object::newArray(sorted)}});
    file_.getRoot().replaceKey("/Names",
                               Object::newDictionary({{"/Dests", file_.makeIndirectObject(tree)}}));
  }

  Object annotation(const Object& area, const PdfAdditions::Link& link) {
    Object made = Object::parse("<< /Type /Annot /Subtype /Link /Border [0 0 0] >>");
    made.replaceKey("/Rect", area);
    if (!link.destination.empty()) {
      made.replaceKey("/Dest", Object::newString(link.destination));
    } else {
      made.replaceKey("/A", Object::newDictionary({{"/S", pdf_name("/URI")},
                                                   {"/URI", Object::newString(link.address)}}));
    }
    return file_.makeIndirectObject(made);
  }

  std::vector<Object> links_in_figures(Object sheet) {
    std::vector<Object> links;
    if (!sheet.hasKey("/Annots")) return links;
    for (Object& drawn : sheet.getKey("/Annots").getArrayAsVector()) {
      const std::size_t complaints = file_.numWarnings();
      if (!drawn.isDictionary() || file_.numWarnings() > complaints) continue;
      Object area = drawn.getKey("/Rect");
      Object given = drawn.getKeyIfDict("/A").getKeyIfDict("/URI");
      const std::string address =
          given.isString() ? additions_.screen_address(given.getStringValue()) : "";
      if (area.isRectangle() && !address.empty())
        links.push_back(annotation(area, {{}, "", address}));
    }
    return links;
  }

  void add_links(std::size_t page) {
    Object& sheet = sheets_.at(page);
    std::vector<Object> links = links_in_figures(sheet);
    for (const PdfAdditions::Link& link : additions_.links[page]) {
      const auto [left, foot, right, top] = link.area;
      links.push_back(annotation(
          Object::newArray({length(left), length(foot), length(right), length(top)}), link));
    }
    sheet.removeKey("/StructParents");
    sheet.replaceKey("/Annots", links.empty() ? Object::newNull() : Object::newArray(links));
  }

  void add_bookmarks() {
    if (additions_.bookmarks.empty()) return;
    struct Entry {
      int level;
      Object item;
      int children = 0;
    };
    std::vector<Entry> open{{0, file_.makeIndirectObject(Object::parse("<< /Type /Outlines >>"))}};
    file_.getRoot().replaceKey("/Outlines", open.front().item);
    for (const PdfAdditions::Bookmark& mark : additions_.bookmarks) {
      while (open.back().level >= mark.level) open.pop_back();
      auto& [level, parent, children] = open.back();
      Object item = file_.makeIndirectObject(
          Object::newDictionary({{"/Title", Object::newUnicodeString(mark.title)},
                                 {"/Parent", parent},
                                 {"/Dest", view_of(mark.view)}}));
      if (children++ == 0) {
        parent.replaceKey("/First", item);
      } else {
        item.replaceKey("/Prev", parent.getKey("/Last"));
        parent.getKey("/Last").replaceKey("/Next", item);
      }
      parent.replaceKey("/Last", item);
      // A negative count shows an entry closed.
      parent.replaceKey("/Count", Object::newInteger(level == 0 ? children : -children));
      open.push_back({mark.level, item});
    }
  }

  void add_metadata() {
    Object info = Object::newDictionary({{"/Creator", Object::newString("Flotilla")}});
    if (!additions_.title.empty())
      info.replaceKey("/Title", Object::newUnicodeString(additions_.title));
    if (!additions_.author.empty())
      info.replaceKey("/Author", Object::newUnicodeString(additions_.author));
    file_.getTrailer().replaceKey("/Info", file_.makeIndirectObject(info));
    if (!additions_.language.empty())
      file_.getRoot().replaceKey("/Lang", Object::newUnicodeString(additions_.language));
  }

  const PdfAdditions& additions_;
  QPDF file_;
  std::vector<Object> sheets_;
};

}  // namespace

std::string edited_pdf(std::string_view drawn, const PdfAdditions& additions) {
  return PdfEditor(drawn, additions).write();
}

}  // namespace flotilla::typeset
