// A layout's cost, by what it is paid for.
#pragma once

#include <flotilla/layout.hpp>
#include <string>
#include <utility>
#include <vector>

namespace flotilla::verify {

/// "distance", "whitespace", and then each kind of penalty that the problem sets, such as "widow"
/// for `widow_penalty`. They add up to the cost. The layout must be allowed.
std::vector<std::pair<std::string, Cost>> cost_by_kind(const Problem& problem,
                                                       const Layout& layout);

}  // namespace flotilla::verify
