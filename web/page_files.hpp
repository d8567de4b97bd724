// What the build makes of this folder, for the program to put in each live page.
#pragma once

#include <string_view>

namespace flotilla::web {

extern const std::string_view gzipped_engine;
extern const std::string_view page_script;
extern const std::string_view page_style;

}  // namespace flotilla::web
