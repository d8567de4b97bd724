#include "verify/fuzz/answer_counts.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <system_error>
#include <utility>

#include "verify/cases/random_problem.hpp"

namespace flotilla::verify {
namespace {

template <class Counts>
std::span<Counts> map_shared(std::size_t count) {
  void* memory = mmap(nullptr, count * sizeof(Counts), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  return {static_cast<Counts*>(memory), count};
}

void raise_to(std::uint64_t& shared, std::uint64_t value) {
  const std::atomic_ref most(shared);
  for (std::uint64_t seen = most; seen < value && !most.compare_exchange_weak(seen, value);) {
  }
}

void add_reach(AnswerCounts& counts, const Problem& problem, const Layout& layout) {
  ++std::atomic_ref(counts.by_scale.at(static_cast<std::size_t>(scale_of(problem))));
  raise_to(counts.most_words, word_count(problem));
  raise_to(counts.most_floats, problem.floats.size());
  if (!layout.lines.empty()) raise_to(counts.most_columns, layout.lines.back().column + 1);
  if (!layout.floats.empty()) raise_to(counts.most_columns, layout.floats.back().column + 1);
}

}  // namespace

SharedAnswerCounts::SharedAnswerCounts(std::vector<std::string> algorithms)
    : algorithms_(std::move(algorithms)),
      counts_(map_shared<AnswerCounts>(algorithms_.size() + 1)),
      proofs_(map_shared<ProofCounts>(1)) {}

SharedAnswerCounts::~SharedAnswerCounts() {
  munmap(counts_.data(), counts_.size_bytes());
  munmap(proofs_.data(), proofs_.size_bytes());
}

void SharedAnswerCounts::add_proof(bool was_stopped) const {
  ++std::atomic_ref(was_stopped ? proofs_.front().stopped : proofs_.front().finished);
}

void SharedAnswerCounts::add(const std::string& algorithm, const Problem& problem,
                             const Run& run) const {
  if (!run.failure.empty()) return;
  AnswerCounts& counts = counts_[std::ranges::find(algorithms_, algorithm) - algorithms_.begin()];
  const Status status = run.solution.status;
  ++std::atomic_ref(status != Status::limit ? counts.layouts
                    : run.unsupported       ? counts.unsupported
                                            : counts.give_ups);
  if (status == Status::optimal) ++std::atomic_ref(counts.proofs);
  if (status != Status::limit) return add_reach(counts, problem, run.solution.layout);
  if (run.solution.stopped_by == Stop::time) ++std::atomic_ref(counts.timeouts);
}

std::map<std::string, AnswerCounts> SharedAnswerCounts::totals() const {
  if (algorithms_.empty()) return {{"", counts_.back()}};
  std::map<std::string, AnswerCounts> totals;
  for (std::size_t index = 0; index < algorithms_.size(); ++index) {
    totals.emplace(algorithms_[index], counts_[index]);
  }
  return totals;
}

}  // namespace flotilla::verify
