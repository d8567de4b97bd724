// Each of the engine's containers beside the standard way to do its job.
#include <memory>
#include <queue>
#include <unordered_set>

#include "bench/micro/sample.hpp"
#include "engine/memory/arena.hpp"
#include "engine/memory/closed_set.hpp"
#include "engine/memory/radix_queue.hpp"

namespace flotilla::bench {
namespace {

using namespace engine;

/// Times `work(keys)`, which handles every key of the sample once.
template <auto work>
void time_on_keys(benchmark::State& timer) {
  const std::vector<Key>& keys = Sample::shared().keys;
  for ([[maybe_unused]] const auto turn : timer) benchmark::DoNotOptimize(work(keys));
  timer.SetItemsProcessed(timer.iterations() * std::ssize(keys));
}

std::size_t store_in_arena(const std::vector<Key>& keys) {
  Budget budget;
  Arena arena(budget);
  std::vector<Arena::Index> stored;
  stored.reserve(keys.size());
  for (const Key key : keys) {
    stored.push_back(arena.allocate(key_length(key)));
    std::copy_n(key, key_length(key), arena[stored.back()]);
  }
  return *arena[stored.back()];
}

std::size_t store_by_new(const std::vector<Key>& keys) {
  std::vector<std::unique_ptr<std::uint32_t[]>> stored;
  stored.reserve(keys.size());
  for (const Key key : keys) {
    stored.push_back(std::make_unique_for_overwrite<std::uint32_t[]>(key_length(key)));
    std::copy_n(key, key_length(key), stored.back().get());
  }
  return stored.back()[0];
}

std::size_t close_in_closed_set(const std::vector<Key>& keys) {
  Budget budget;
  ClosedSet closed(budget);
  for (ClosedSet::Index index = 0; index < keys.size(); ++index) {
    closed.insert(hash_key(keys[index]), index,
                  [&](ClosedSet::Index other) { return same_key(keys[index], keys[other]); });
  }
  return closed.size();
}

std::size_t close_in_unordered_set(const std::vector<Key>& keys) {
  const auto hash = [](Key key) { return hash_key(key); };
  const auto same = [](Key a, Key b) { return same_key(a, b); };
  std::unordered_set<Key, decltype(hash), decltype(same)> closed;
  for (const Key key : keys) closed.insert(key);
  return closed.size();
}

struct Entry {
  Cost priority = 0;
  std::int32_t rank = 0;
  std::array<std::uint32_t, 5> payload{};  // to the size of A*'s entries

  bool operator<(const Entry& other) const {
    return std::tie(other.priority, other.rank) < std::tie(priority, rank);
  }
};

/// As in A*: four pushes to three pops, and priorities that rise by little or nothing.
template <class Queue, class Pop>
std::size_t churn(const std::vector<Key>& keys, Queue& queue, Pop pop) {
  Entry last;
  for (std::uint32_t index = 0; index < keys.size(); ++index) {
    const std::uint32_t noise = index * 0x9E3779B9 >> 20;
    queue.push({last.priority + (noise % 2 == 0 ? noise : 0), last.rank});
    if (index % 4 != 0) last = pop();
  }
  return last.priority;
}

std::size_t order_in_radix_queue(const std::vector<Key>& keys) {
  Budget budget;
  RadixQueue<Entry> queue(budget);
  return churn(keys, queue, [&] { return queue.pop(); });
}

std::size_t order_in_priority_queue(const std::vector<Key>& keys) {
  std::priority_queue<Entry> queue;
  return churn(keys, queue, [&] {
    const Entry top = queue.top();
    queue.pop();
    return top;
  });
}

BENCHMARK(time_on_keys<store_in_arena>)->Name("memory/store/arena");
BENCHMARK(time_on_keys<store_by_new>)->Name("memory/store/new");
BENCHMARK(time_on_keys<close_in_closed_set>)->Name("memory/close/closed_set");
BENCHMARK(time_on_keys<close_in_unordered_set>)->Name("memory/close/unordered_set");
BENCHMARK(time_on_keys<order_in_radix_queue>)->Name("memory/order/radix_queue");
BENCHMARK(time_on_keys<order_in_priority_queue>)->Name("memory/order/priority_queue");

}  // namespace
}  // namespace flotilla::bench
