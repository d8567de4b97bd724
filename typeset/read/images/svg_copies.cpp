#include "typeset/read/images/svg_copies.hpp"

#include <glib.h>

#include <map>

#include "formats/input_error.hpp"
#include "typeset/read/html/dom.hpp"
#include "typeset/read/images/image_file.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/owned.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Visits what would be drawn, copies and all, and gives up at the limit.
class CopyCounter {
 public:
  explicit CopyCounter(Node& root) {
    walk(root, [&](const Node& node) {
      if (node.has("id")) named_.try_emplace(node.attribute("id"), &node);
      left_ += node.is_text() ? 0 : max_svg_copies_per_element;
      return true;
    });
  }

  void visit(const Node& node, std::size_t depth) {
    if (node.is_text()) return;
    if (left_-- == 0 || depth > 2 * max_nesting) throw ImageError("past the limit on SVG copies");
    for (const auto& child : node.children) visit(*child, depth + 1);
    const std::string_view target = node.tag == "use" ? node.attribute("href") : "";
    if (!target.starts_with('#')) return;
    const auto original = named_.find(target.substr(1));
    if (original != named_.end()) visit(*original->second, depth + 1);
  }

 private:
  std::map<std::string_view, const Node*> named_;
  std::size_t left_ = max_svg_copies;
};

}  // namespace

void refuse_too_many_copies(std::string_view svg) {
  if (!contains(svg, "<use")) return;
  const Owned<gchar, g_free> text(g_utf8_make_valid(svg.data(), static_cast<gssize>(svg.size())));
  try {
    const std::unique_ptr<Node> root = parse_html(text.get(), "");
    CopyCounter(*root).visit(*root, 0);
  } catch (const formats::InputError&) {
    throw ImageError("past the limits on tags");
  }
}

}  // namespace flotilla::typeset
