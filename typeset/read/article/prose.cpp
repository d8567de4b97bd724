#include "typeset/read/article/prose.hpp"

#include <algorithm>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {

double share(std::size_t part, std::size_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

double link_density(const Node& node) {
  return share(node.contents.link_letters, node.contents.letters);
}

bool is_prose(const Node& node) {
  if (node.contents.letters < letters_of_prose || link_density(node) > 0.6) return false;
  return node.is_text() || node.tag == "p" ||
         std::ranges::any_of(node.children, [](const auto& child) {
           return child->is_text() && child->contents.letters >= letters_of_prose / 2;
         });
}

std::size_t plain_letters(const Node& node) {
  return node.contents.letters - node.contents.link_letters;
}

std::size_t prose_letters(const Node& node) {
  if (node.contents.letters < letters_of_prose) return 0;
  if (is_prose(node)) return node.contents.letters;
  std::size_t sum = 0;
  for (const auto& child : node.children) sum += prose_letters(*child);
  return sum;
}

bool leads_to_page(const Node& node) {
  if (node.tag != "a") return false;
  const std::string address = lower_case(node.attribute("href"));
  const std::string_view path = std::string_view(address).substr(0, address.find_first_of("?#"));
  return !path.empty() && !among(path.substr(path.rfind('.') + 1), "png jpg jpeg gif webp svg");
}

}  // namespace flotilla::typeset
