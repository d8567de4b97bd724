#include "engine/run/workers.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <chrono>
#include <thread>

#include "engine/memory/budget.hpp"

namespace flotilla::engine {
namespace {

// A chain that skipped some of its layouts would go on to publish a bound that it had not proved.
TEST(Workers, ATaskDoesAllOfItsOwnWorkThoughAnotherHasThrown) {
  Workers workers(2);
  if (workers.threads() < 2) GTEST_SKIP() << "this needs two cores";
  constexpr std::size_t rounds = 50;
  std::atomic<bool> has_begun = false;
  std::atomic<bool> is_throwing = false;
  std::atomic<std::size_t> done = 0;
  const auto throw_or_work = [&](std::size_t task) {
    if (task == 0) {
      while (!has_begun) std::this_thread::yield();
      is_throwing = true;
      throw LimitReached{Stop::memory};
    }
    has_begun = true;
    while (!is_throwing) std::this_thread::yield();
    for (std::size_t round = 0; round < rounds; ++round) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      workers.for_each(2, true, [&](std::size_t) { ++done; });
    }
  };
  EXPECT_THROW(workers.for_each(2, true, throw_or_work), LimitReached);
  EXPECT_EQ(done, 2 * rounds);
}

}  // namespace
}  // namespace flotilla::engine
