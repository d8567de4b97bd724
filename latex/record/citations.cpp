#include "latex/record/citations.hpp"

#include <algorithm>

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

}  // namespace flotilla::latex
