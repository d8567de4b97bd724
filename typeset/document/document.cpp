#include "typeset/document/document.hpp"

#include <algorithm>

namespace flotilla::typeset {

void split_run_at(Text& text, std::size_t offset) {
  const auto run = std::ranges::lower_bound(text.runs, offset, {}, &Run::end);
  if (offset == 0 || run == text.runs.end() || run->end == offset) return;
  text.runs.insert(run, {.end = offset, .style = run->style});
}

}  // namespace flotilla::typeset
