#include "typeset/draw/pdf_navigation.hpp"

#define POINTERHOLDER_TRANSITION 4  // qpdf 11 then uses only the standard's smart pointers
#include <map>
#include <qpdf/Pl_String.hh>
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>

#include "typeset/draw/web.hpp"

namespace flotilla::typeset {
namespace {

using Object = QPDFObjectHandle;

Object pdf_name(const std::string& text) { return Object::newName(text); }

class Navigator {
 public:
  Navigator(std::string_view drawn, const Pages& pages, const Document& document)
      : pages_(pages), document_(document) {
    // A figure's link may hold any text, which a search of the whole file could take for an object.
    file_.setAttemptRecovery(false);
    file_.setSuppressWarnings(true);
    file_.processMemoryFile("Cairo's PDF", drawn.data(), drawn.size());
    sheets_ = file_.getAllPages();
  }

  std::string write() && {
    add_destinations();
    for (std::size_t page = 0; page < pages_.pages.size(); ++page) add_links(page);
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
  [[nodiscard]] Object across(double x) const {
    return Object::newReal(x * pages_.points_per_unit, 2);
  }
  /// A PDF measures from the page's foot.
  [[nodiscard]] Object down(double y) const { return across(pages_.height - y); }

  [[nodiscard]] Object view_of(std::size_t page, double x, double y) const {
    return Object::newArray(
        {sheets_.at(page), pdf_name("/XYZ"), across(x), down(y), Object::newInteger(0)});
  }

  void add_destinations() {
    for (std::size_t page = 0; page < pages_.pages.size(); ++page) {
      for (const TargetMark& target : pages_.pages[page].targets) {
        destinations_.emplace(figure_id(target.figure),
                              view_of(page, target.area.x, target.area.y));
      }
    }
    if (destinations_.empty()) return;
    std::vector<Object> sorted;
    for (const auto& [id, view] : destinations_)
      sorted.insert(sorted.end(), {Object::newString(id), view});
    const Object tree = Object::newDictionary({{"/Names", Object::newArray(sorted)}});
    file_.getRoot().replaceKey("/Names",
                               Object::newDictionary({{"/Dests", file_.makeIndirectObject(tree)}}));
  }

  Object annotation(const Object& area, const Link& link) {
    Object made = Object::parse("<< /Type /Annot /Subtype /Link /Border [0 0 0] >>");
    made.replaceKey("/Rect", area);
    if (link.figure >= 0) {
      made.replaceKey("/Dest", Object::newString(figure_id(link.figure)));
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
      const std::string address = given.isString() ? safe_address(given.getStringValue()) : "";
      if (area.isRectangle() && !address.empty())
        links.push_back(annotation(area, {.address = address}));
    }
    return links;
  }

  void add_links(std::size_t page) {
    Object& sheet = sheets_.at(page);
    std::vector<Object> links = links_in_figures(sheet);
    for (const TextMark& text : pages_.pages[page].texts) {
      if (text.link < 0) continue;
      const Link& link = document_.links[text.link];
      if (link.figure >= 0 ? !destinations_.contains(figure_id(link.figure)) : link.address.empty())
        continue;
      const auto [x, y] = text.origin;
      const double size = text.scale * em;
      links.push_back(annotation(Object::newArray({across(x), down(y + size / 4),
                                                   across(x + text.width()), down(y - size)}),
                                 link));
    }
    sheet.removeKey("/StructParents");
    sheet.replaceKey("/Annots", links.empty() ? Object::newNull() : Object::newArray(links));
  }

  void add_bookmarks() {
    if (pages_.bookmarks.empty()) return;
    struct Entry {
      int level;
      Object item;
      int children = 0;
    };
    std::vector<Entry> open{{0, file_.makeIndirectObject(Object::parse("<< /Type /Outlines >>"))}};
    file_.getRoot().replaceKey("/Outlines", open.front().item);
    for (const Bookmark& mark : pages_.bookmarks) {
      while (open.back().level >= mark.level) open.pop_back();
      auto& [level, parent, children] = open.back();
      Object item = file_.makeIndirectObject(
          Object::newDictionary({{"/Title", Object::newUnicodeString(mark.title)},
                                 {"/Parent", parent},
                                 {"/Dest", view_of(mark.page, mark.at.x, mark.at.y)}}));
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
    if (!document_.title.empty())
      info.replaceKey("/Title", Object::newUnicodeString(document_.title));
    if (!document_.author.empty())
      info.replaceKey("/Author", Object::newUnicodeString(document_.author));
    file_.getTrailer().replaceKey("/Info", file_.makeIndirectObject(info));
    if (!document_.language.empty())
      file_.getRoot().replaceKey("/Lang", Object::newUnicodeString(document_.language));
  }

  const Pages& pages_;
  const Document& document_;
  QPDF file_;
  std::vector<Object> sheets_;
  std::map<std::string, Object> destinations_;
};

}  // namespace

std::string with_navigation(std::string_view drawn, const Pages& pages, const Document& document) {
  return Navigator(drawn, pages, document).write();
}

}  // namespace flotilla::typeset
