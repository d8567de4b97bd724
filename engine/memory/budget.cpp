#include "engine/memory/budget.hpp"

#include <bit>
#include <limits>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace flotilla::engine {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

std::uint64_t or_unlimited(std::uint64_t limit) {
  return limit == 0 ? std::numeric_limits<std::uint64_t>::max() : limit;
}

std::align_val_t alignment_for(std::size_t bytes) {
  return std::align_val_t{bytes >= huge_page ? huge_page : alignof(std::max_align_t)};
}

}  // namespace

Budget::Budget(const Options& options)
    : time_limit_(options.time_limit),
      memory_limit_(or_unlimited(options.memory_limit)),
      work_limit_(or_unlimited(options.work_limit)),
      cancel_(options.cancel),
      on_poll_(options.on_poll) {}

void* Budget::allocate(std::size_t bytes) {
  const std::uint64_t used = used_ += bytes;
  void* block =
      used > memory_limit_ ? nullptr : operator new(bytes, alignment_for(bytes), std::nothrow);
  if (block == nullptr) {
    used_ -= bytes;
    throw LimitReached{Stop::memory};
  }
  std::uint64_t peak = peak_;
  while (peak < used && !peak_.compare_exchange_weak(peak, used)) {
  }
#ifdef __linux__
  // Closed sets are probed at random: with small pages, most probes would also miss the TLB.
  if (bytes >= huge_page) madvise(block, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
  return block;
}

void Budget::release(void* block, std::size_t bytes) noexcept {
  operator delete(block, alignment_for(bytes));
  used_ -= bytes;
}

// Blocks start small, so that a tiny problem stays tiny. Past that, faulting small pages in would
// be a third of a run's time, so they are huge pages unless the limit is too tight to round up to.
std::size_t Budget::next_block_bytes(std::size_t held) const {
  const bool is_worth_a_huge_page = held >= huge_page / 2 && is_roomy();
  return is_worth_a_huge_page ? huge_page
                              : std::clamp<std::size_t>(std::bit_floor(held / 4), 4096, huge_page);
}

void Budget::poll_if_due() const {
  double due = next_poll_;
  if (seconds() < due ||
      !next_poll_.compare_exchange_strong(due, std::numeric_limits<double>::infinity())) {
    return;
  }
  on_poll_();
  next_poll_ = seconds() + between_polls;
}

void Budget::check_clock() const {
  if (on_poll_) poll_if_due();
  if (cancel_.stop_requested()) throw LimitReached{Stop::cancelled};
  if (time_limit_ > 0 && seconds() + held_back_ >= time_limit_) throw LimitReached{Stop::time};
}

double Budget::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

}  // namespace flotilla::engine
