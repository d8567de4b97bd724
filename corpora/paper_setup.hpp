// The set-up of the paper's section 5.
#pragma once

#include <flotilla/problem.hpp>
#include <vector>

namespace flotilla::corpora {

/// A float of at most half the column's width goes left or right. A wider one is centred on a
/// column or a gap, but only where it takes more than a quarter of each column that it eats into.
std::vector<Style> paper_styles(Length width, const Column& column);

}  // namespace flotilla::corpora
