// How a plot's curves are shared out among panels, so that each can be told from its neighbours.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "bench/plots/plot.hpp"

namespace flotilla::bench {

/// As many as there are colours that stay apart.
inline constexpr std::size_t most_algorithms_in_a_panel = 7;

struct Panel {
  std::string title;
  std::vector<const Curve*> curves;
  std::vector<const Curve*> background;  ///< those of the other panels, to be drawn faintly
};

/// The plot's own panels. Or if it has none and is crowded, some that keep kin such as the `dp`s
/// together.
std::vector<Panel> panels_of(const Plot& plot);

}  // namespace flotilla::bench
