// How an algorithm answered the fuzzer. A hunt in which it gave no layout has tested nothing.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "verify/solvers/solvers.hpp"

namespace flotilla::verify {

struct AnswerCounts {
  std::uint64_t layouts = 0;
  std::uint64_t proofs = 0;  ///< among the layouts
  std::uint64_t give_ups = 0;
  std::uint64_t unsupported = 0;
  std::uint64_t timeouts = 0;  ///< among the give-ups

  /// How far the layouts reached: their number by `scale_of`, and the most that any held.
  std::array<std::uint64_t, 5> by_scale{};
  std::uint64_t most_words = 0;
  std::uint64_t most_floats = 0;
  std::uint64_t most_columns = 0;
};

/// Of the checker's proofs, under the properties `certificate` and `forgery`.
struct ProofCounts {
  std::uint64_t finished = 0;
  std::uint64_t stopped = 0;

  /// Over 3%, and not just the one or two of a short hunt.
  [[nodiscard]] bool has_too_many_stopped() const {
    return stopped > 2 && stopped * 100 > (finished + stopped) * 3;
  }
};

/// Counts that the fuzzer's child processes add to.
class SharedAnswerCounts {
 public:
  /// Runs of any other algorithm are counted together, under "".
  explicit SharedAnswerCounts(std::vector<std::string> algorithms);
  SharedAnswerCounts(const SharedAnswerCounts&) = delete;
  SharedAnswerCounts& operator=(const SharedAnswerCounts&) = delete;
  ~SharedAnswerCounts();

  void add(const std::string& algorithm, const Problem& problem, const Run& run) const;
  [[nodiscard]] std::map<std::string, AnswerCounts> totals() const;
  void add_proof(bool was_stopped) const;
  [[nodiscard]] ProofCounts proofs() const { return proofs_.front(); }

 private:
  std::vector<std::string> algorithms_;
  std::span<AnswerCounts> counts_;
  std::span<ProofCounts> proofs_;  // just one
};

}  // namespace flotilla::verify
