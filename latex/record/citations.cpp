#include "latex/record/citations.hpp"

#include <algorithm>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {

std::vector<int> references_to(const Record& record, const std::vector<Label>& labels) {
  std::vector<int> found;
  for (int index = 0; index < std::ssize(record.references); ++index) {
    const ReferenceRecord& reference = record.references[index];
    const auto is_named = [&](const Label& label) {
      return std::ranges::count(reference.keys, label.key) > 0;
    };
    if (reference.page && std::ranges::any_of(labels, is_named)) found.push_back(index);
  }
  std::ranges::sort(found, {}, [&](int index) { return record.references[index].rank; });
  return found;
}

std::string as_printed(std::string_view tex) {
  static const typeset::Pattern markup(R"(\\[a-zA-Z@]++\s*+|[\\{}$])");
  return typeset::collapsed(markup.replace(tex, ""));
}

bool has_number(const std::vector<Label>& labels, std::string_view number) {
  return std::ranges::any_of(
      labels, [&](const Label& label) { return as_printed(label.number) == as_printed(number); });
}

}  // namespace flotilla::latex
