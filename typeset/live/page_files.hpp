// What the build makes of page/ and of the engine, for the program to put in each live page.
#pragma once

#include <string_view>

namespace flotilla::typeset {

extern const std::string_view gzipped_engine;
extern const std::string_view page_script;
extern const std::string_view page_style;

}  // namespace flotilla::typeset
