// The frame of a self-contained HTML page. Its templates, styles and scripts are in assets/.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/json_writer.hpp"

namespace flotilla::bench {

/// HTML for each "{{name}}" of a template.
using Slots = std::map<std::string_view, std::string>;

struct Page {
  std::string title;
  std::string_view body;  ///< a template
  Slots slots;
  formats::RawJson data;                  ///< what the scripts find with `pageData`
  std::vector<std::string_view> scripts;  ///< run after Chart.js and common.js
};

std::string to_html(const Page& page);

/// A list of at most 200 of the sentences, or "" if there are none.
std::string html_list(const std::vector<std::string>& sentences);

}  // namespace flotilla::bench
