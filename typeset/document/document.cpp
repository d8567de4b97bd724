#include "typeset/document/document.hpp"

#include <algorithm>

#include <glib.h>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {

void split_run_at(Text& text, std::size_t offset) {
  const auto run = std::ranges::lower_bound(text.runs, offset, {}, &Run::end);
  if (offset == 0 || run == text.runs.end() || run->end == offset) return;
  text.runs.insert(run, {.end = offset, .style = run->style});
}

std::string safe_address(const std::string& address) {
  const std::string start = lower_case(address.substr(0, 8));
  if (!start.starts_with("http://") && !start.starts_with("https://") &&
      !start.starts_with("mailto:")) {
    return {};
  }
  gchar* encoded = g_uri_escape_string(address.c_str(), "%:/?#[]@!$&()*+,;=", FALSE);
  std::string result = encoded;
  g_free(encoded);
  return result;
}

}  // namespace flotilla::typeset
