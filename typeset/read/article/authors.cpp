#include "typeset/read/article/authors.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flotilla::typeset {
namespace {

/// In bytes. More is a collaboration's list, or no name at all.
constexpr std::size_t longest_list = 4000;

/// Later lines are an address, and marks in superscript point to one. Returns whether it has ended.
bool add_first_line(const Node& node, std::string& line) {
  const bool has_begun = !trimmed(line).empty();
  if (has_begun && (node.tag == "br" || node.is_block())) return true;
  if (node.is("sup math") || node.has_class_word("footnote math")) return false;
  line += node.text;
  const auto ends_it = [&](const auto& child) { return add_first_line(*child, line); };
  return std::ranges::any_of(node.children, ends_it) || (node.is_block() && !trimmed(line).empty());
}

}  // namespace

std::string authors_of(Node& page) {
  std::vector<std::string> shown;
  std::vector<std::string> declared;
  const auto add = [](std::vector<std::string>& names, std::string_view text) {
    const std::string name = collapsed(text);
    if (!name.empty() && names.size() < longest_list && std::ranges::count(names, name) == 0)
      names.push_back(name);
  };
  walk(page, [&](Node& node) {
    if (node.tag == "meta" &&
        among(lower_case(node.attribute("name")), "author citation_author dc.creator")) {
      add(declared, node.attribute("content"));
    }
    if (node.attribute("id") != "title-block-header") return true;
    walk(node, [&](const Node& part) {
      if (!among(part.attribute("class"), "author authors")) return true;
      std::string line;
      add_first_line(part, line);
      add(shown, line);
      return false;
    });
    return false;
  });
  std::vector<std::string>& names = shown.empty() ? declared : shown;
  std::size_t length = 0;
  std::erase_if(names,
                [&](const std::string& name) { return (length += name.size()) > longest_list; });
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace flotilla::typeset
