// Every property, applied to every algorithm and setting that it concerns. The RapidCheck tests,
// the fuzz command and the libFuzzer target all run this one list.
#pragma once

#include <cstdint>
#include <flotilla/solve.hpp>
#include <functional>
#include <string>
#include <vector>

#include "verify/properties/subject.hpp"

namespace flotilla::verify {

struct Trial {
  std::string property;
  std::string algorithm;  ///< empty for a property of the model
  std::string setting;    ///< such as "3 threads"
  std::uint32_t one_in;   ///< the fuzzer runs it on one case in so many
  std::function<std::string(Subject&)> run;

  /// "limits of sweep, with a work limit of 8"
  [[nodiscard]] std::string title() const;
};

/// With no algorithms named: the model's properties, and those of every algorithm of ours, each
/// family at several sizes. `limits` holds for each run.
std::vector<Trial> list_trials(const std::vector<std::string>& algorithms, const Options& limits);

/// Those of our algorithms that can finish a problem of thousands of words.
std::vector<Trial> list_long_trials(const Options& limits);

}  // namespace flotilla::verify
