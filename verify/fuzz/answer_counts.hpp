// How an algorithm answered the fuzzer. A hunt in which it gave no layout has tested nothing.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "verify/solvers.hpp"

namespace flotilla::verify {

struct AnswerCounts {
  std::uint64_t layouts = 0;
  std::uint64_t proofs = 0;  ///< among the layouts
  std::uint64_t give_ups = 0;
  std::uint64_t unsupported = 0;
};

/// Counts that the fuzzer's child processes add to.
class SharedAnswerCounts {
 public:
  /// Runs of any other algorithm are counted together, under "".
  explicit SharedAnswerCounts(std::vector<std::string> algorithms);
  SharedAnswerCounts(const SharedAnswerCounts&) = delete;
  SharedAnswerCounts& operator=(const SharedAnswerCounts&) = delete;
  ~SharedAnswerCounts();

  void add(const std::string& algorithm, const Run& run) const;
  [[nodiscard]] std::map<std::string, AnswerCounts> totals() const;

 private:
  std::vector<std::string> algorithms_;
  std::span<AnswerCounts> counts_;
};

}  // namespace flotilla::verify
