#include "bench/report/page.hpp"

#include <algorithm>
#include <page_assets.hpp>
#include <span>

#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

/// In one pass, so that braces in users' text are never taken for a slot.
std::string fill(std::string_view text, const Slots& slots) {
  std::string filled;
  for (std::size_t open = text.find("{{"); open != std::string_view::npos; open = text.find("{{")) {
    const std::size_t close = text.find("}}", open);
    filled += text.substr(0, open);
    filled += slots.at(text.substr(open + 2, close - open - 2));
    text.remove_prefix(close + 2);
  }
  return filled += text;
}

std::string script_element(std::string_view code) {
  // The source map is not in the page, so a browser must not go looking for it.
  return fmt::format("<script>\n{}</script>\n", code.substr(0, code.find("//# sourceMappingURL")));
}

}  // namespace

std::string to_html(const Page& page) {
  std::string scripts = script_element(embedded::chart_js) + script_element(embedded::svg_pen_js) +
                        script_element(embedded::common_js);
  for (const std::string_view code : page.scripts) scripts += script_element(code);
  return fill(embedded::page_html,
              {{"title", escape_markup(page.title)},
               {"style", fmt::format("<style>\n{}</style>", embedded::page_css)},
               {"body", fill(page.body, page.slots)},
               {"data", escape_script_json(page.data.text)},
               {"scripts", scripts}});
}

std::string html_list(const std::vector<std::string>& sentences) {
  const std::size_t shown = std::min<std::size_t>(sentences.size(), 200);
  std::string items;
  for (const std::string& sentence : std::span(sentences).first(shown)) {
    items += "<li>" + escape_markup(sentence) + "</li>\n";
  }
  if (shown < sentences.size()) {
    items += fmt::format("<li>and {} more</li>\n", format_count(sentences.size() - shown));
  }
  return items.empty() ? "" : "<ul>\n" + items + "</ul>\n";
}

}  // namespace flotilla::bench
