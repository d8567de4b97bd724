// A plot as a script for gnuplot, with its data in it.
#pragma once

#include <map>
#include <string>

#include "bench/plots/panels.hpp"

namespace flotilla::bench {

/// An algorithm looks the same in each plot, as far as its neighbours in a panel allow. It can be
/// told from them without colour.
class Styles {
 public:
  void enter(const Panel& panel);
  [[nodiscard]] std::size_t number_of(const Curve& curve) const;
  [[nodiscard]] std::string colour_of(const Curve& curve) const;
  [[nodiscard]] std::string of(const Curve& curve) const;

 private:
  std::map<std::string, std::size_t> numbers_;
};

struct Script {
  std::string text;  ///< all but where the picture goes
  double inches_high = 0;
};

Script script_of(const Plot& plot, double inches_wide, Styles& styles);

}  // namespace flotilla::bench
