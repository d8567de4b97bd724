// Partial layouts as a search meets them, so that microbenchmarks miss branches as a search does.
#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <vector>

#include "engine/bounds/bounded_document.hpp"

namespace flotilla::bench {

/// Random walks through the stand-in for adoptasheep, which has every style of float.
struct Sample {
  Sample();
  static const Sample& shared();

  Problem problem;
  engine::Budget budget;
  engine::BoundedDocument document;
  std::vector<std::uint32_t> storage;
  std::vector<engine::Key> keys;      ///< in `storage`; some are equal
  std::vector<engine::State> states;  ///< one for each key, with words and floats still to place
};

/// Times `work(item)` over all of `items`.
template <class Items, class Work>
void time_each(benchmark::State& timer, const Items& items, Work work) {
  for ([[maybe_unused]] const auto turn : timer) {
    for (const auto& item : items) benchmark::DoNotOptimize(work(item));
  }
  timer.SetItemsProcessed(timer.iterations() * std::ssize(items));
}

}  // namespace flotilla::bench
