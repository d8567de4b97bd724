// Layouts of one small problem, side by side, as a picture of a counterexample.
#pragma once

#include <flotilla/problem.hpp>
#include <string>
#include <vector>

#include "formats/layout_file.hpp"

namespace flotilla::bench {

/// An SVG file. A layout need not be allowed: one that is not is drawn where it says it stands.
std::string layouts_svg(const Problem& problem, const std::vector<formats::LayoutFile>& layouts,
                        const std::string& caption);

}  // namespace flotilla::bench
