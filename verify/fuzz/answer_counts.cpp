#include "verify/fuzz/answer_counts.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <system_error>
#include <utility>

namespace flotilla::verify {
namespace {

template <class Counts>
std::span<Counts> map_shared(std::size_t count) {
  void* memory = mmap(nullptr, count * sizeof(Counts), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  return {static_cast<Counts*>(memory), count};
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

void SharedAnswerCounts::add(const std::string& algorithm, const Run& run) const {
  if (!run.failure.empty()) return;
  AnswerCounts& counts = counts_[std::ranges::find(algorithms_, algorithm) - algorithms_.begin()];
  const Status status = run.solution.status;
  ++std::atomic_ref(status != Status::limit ? counts.layouts
                    : run.unsupported       ? counts.unsupported
                                            : counts.give_ups);
  if (status == Status::optimal) ++std::atomic_ref(counts.proofs);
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
