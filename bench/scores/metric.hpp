// What a study ranks, divides and plots: time, cost, or a field of `stats`. Lower is better.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "bench/scores/ratios.hpp"

namespace flotilla::bench {

class Metric {
 public:
  enum class Kind : std::uint8_t { time, cost, stat };

  /// The measure of the grid's study, or else time. Throws std::invalid_argument if no run gives
  /// it, or if one gives less than 0.
  explicit Metric(const Grid& grid);

  /// Whether a report can have this measure without a solver that counts it.
  static bool is_standard(const std::string& name);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] const std::string& title() const { return title_; }  ///< such as "expansions"
  [[nodiscard]] std::string heading() const;                         ///< "Expansions"
  [[nodiscard]] const std::string& unit() const { return unit_; }
  [[nodiscard]] std::string format(double value) const;

  /// As far as the run got, if it gives the measure at all.
  [[nodiscard]] std::optional<double> reached_by(const Result& run) const;
  [[nodiscard]] std::optional<double> reached_by(const Cell& cell) const;
  /// Only where the run finished, or for cost where it has a layout.
  [[nodiscard]] std::optional<double> of(const Result& run) const;
  [[nodiscard]] std::optional<double> of(const Cell& cell) const;
  /// What is added to a value so that 0 has a logarithm.
  [[nodiscard]] double shift(const Row& row) const;

  /// Whether it is a time that, for someone else's solver, covers more than the search.
  [[nodiscard]] bool includes_start_up() const {
    return is_standard(stat_) && stat_.ends_with("seconds") && stat_ != "search_seconds";
  }

  /// Where both have a value. Time counts everywhere, with a penalty for not finishing.
  [[nodiscard]] Ratio ratio(const std::vector<Pairing>& pairs) const;

 private:
  void choose_shift(const Grid& grid);

  Kind kind_ = Kind::stat;
  std::string stat_;
  std::string title_;
  std::string unit_;
  double shift_ = 0;
  double horizon_;
};

}  // namespace flotilla::bench
