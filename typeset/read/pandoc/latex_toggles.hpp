// The toggles of the package etoolbox. Pandoc fails on a branch that holds more than words.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// With only the branch that is taken of each `\iftoggle`. Lines keep their numbers.
std::string with_toggles_decided(std::string_view latex);

}  // namespace flotilla::typeset
