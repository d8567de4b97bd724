#include "bench/track/variation.hpp"

#include <algorithm>
#include <set>

namespace flotilla::bench {

std::string_view key_of(Figure figure) {
  constexpr std::array keys{"outcome", "cost", "expands"};
  return keys.at(static_cast<std::size_t>(figure));
}

std::optional<Figure> figure_keyed(std::string_view key) {
  for (const Figure figure : all_figures) {
    if (key_of(figure) == key) return figure;
  }
  return std::nullopt;
}

std::optional<double> figure_of(const Result& run, Figure figure) {
  if (!run.failure.empty()) return std::nullopt;
  if (figure == Figure::outcome) return 3 - (run.proved() + run.finished() + run.has_layout());
  if (figure == Figure::cost) return run.cost;
  return run.finished() ? std::optional<double>(run.stats.expands) : std::nullopt;
}

bool is_stopped_by_clock(const Cell& cell) {
  return cell.run->outside() && std::ranges::any_of(cell.repeats, [](const Result* run) {
           return run->stopped_by == Stop::time;
         });
}

void Variation::learn_from(const Grid& grid) {
  for (const Cell* cell : grid.cells()) {
    if (!cell->run->outside()) continue;
    for (const Figure figure : all_figures) {
      std::set<std::optional<double>> values{std::nullopt};
      for (const Result* run : cell->repeats) values.insert(figure_of(*run, figure));
      if (values.size() > 2)
        random_[cell->run->algorithm].at(static_cast<std::size_t>(figure)) = true;
    }
  }
}

bool Variation::is_random(const std::string& algorithm, std::optional<Figure> figure) const {
  const auto found = random_.find(algorithm);
  return figure && found != random_.end() && found->second.at(static_cast<std::size_t>(*figure));
}

}  // namespace flotilla::bench
