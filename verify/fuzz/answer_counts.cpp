#include "verify/fuzz/answer_counts.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <system_error>
#include <utility>

namespace flotilla::verify {

SharedAnswerCounts::SharedAnswerCounts(std::vector<std::string> algorithms)
    : algorithms_(std::move(algorithms)) {
  const std::size_t count = algorithms_.size() + 1;
  void* memory = mmap(nullptr, count * sizeof(AnswerCounts), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  counts_ = {static_cast<AnswerCounts*>(memory), count};
}

SharedAnswerCounts::~SharedAnswerCounts() { munmap(counts_.data(), counts_.size_bytes()); }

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
