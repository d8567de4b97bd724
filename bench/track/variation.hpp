// Which figures of someone else's solver are random.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

/// An outcome is 0 for a proof, and 1 more for each that a run lacks of a proof, an end and a
/// layout.
enum class Figure : std::uint8_t { outcome, cost, expands };

inline constexpr std::array all_figures{Figure::outcome, Figure::cost, Figure::expands};

/// The one that has this key among the `measures`.
std::optional<Figure> figure_keyed(std::string_view key);
std::string_view key_of(Figure figure);

std::optional<double> figure_of(const Result& run, Figure figure);

/// Whether it is someone else's solver, and the clock stopped a repeat. How far that got is chance.
bool is_stopped_by_clock(const Cell& cell);

/// A few repeats may agree by luck, so a figure that varies on one problem is random on them all.
class Variation {
 public:
  void learn_from(const Grid& grid);

  [[nodiscard]] bool is_random(const std::string& algorithm, std::optional<Figure> figure) const;
  [[nodiscard]] bool is_random(const std::string& algorithm) const {
    return random_.contains(algorithm);
  }

 private:
  std::map<std::string, std::array<bool, all_figures.size()>> random_;
};

}  // namespace flotilla::bench
