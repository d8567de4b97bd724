// The engine's containers against the standard ones, under RapidCheck.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

#include "engine/memory/arena.hpp"
#include "engine/memory/closed_set.hpp"
#include "engine/memory/key.hpp"
#include "engine/memory/page_pool.hpp"
#include "engine/memory/radix_queue.hpp"
#include "engine/memory/stem_table.hpp"
#include "engine/model/canvas/state.hpp"
#include "engine/model/canvas/word_scan.hpp"

namespace flotilla::engine {
namespace {

using Numbers = std::vector<std::uint32_t>;

template <class Property>
void expect_property(Property property) {
  setenv("RC_PARAMS", "seed=2007 max_success=100 max_size=300", 0);
  EXPECT_TRUE(rc::check(property));
}

/// Of any size from 0 to 2^`bits`, with small ones as likely as large.
std::uint64_t spread(std::uint32_t number, int bits) {
  return (std::uint64_t{number} * 0x9E3779B97F4A7C15 >> (64 - bits)) >> (number % (bits + 1));
}

TEST(Containers, ArenaKeepsEveryRecordWhereItWas) {
  expect_property([](const Numbers& numbers) {
    Budget budget;
    Arena arena(budget);
    std::vector<std::tuple<Arena::Index, std::uint32_t*, std::uint32_t>> records;
    for (const std::uint32_t number : numbers) {
      const auto words = static_cast<std::uint32_t>(1 + spread(number, 20));
      const Arena::Index index = arena.allocate(words);
      arena[index][0] = arena[index][words - 1] = index;
      records.emplace_back(index, arena[index], words);
    }
    for (const auto& [index, start, words] : records) {
      RC_ASSERT(arena[index] == start);
      RC_ASSERT(start[0] == index && start[words - 1] == index);
    }
  });
}

TEST(Containers, ClosedSetActsAsAMapWhateverTheHash) {
  using Hash = std::uint32_t (*)(std::uint32_t);
  for (const Hash hash : {+[](std::uint32_t key) { return key * 0x9E3779B9; },
                          +[](std::uint32_t) { return 0U; }, +[](std::uint32_t) { return ~0U; }}) {
    expect_property([hash](const Numbers& numbers) {
      Budget budget;
      ClosedSet closed(budget);
      std::unordered_map<std::uint32_t, ClosedSet::Index> expected;
      for (ClosedSet::Index index = 0; index < numbers.size(); ++index) {
        const std::uint32_t key = numbers[index] % 200;
        const auto same = [&](ClosedSet::Index other) { return numbers[other] % 200 == key; };
        const ClosedSet::Index* found = closed.insert(hash(key), index, same);
        const auto [entry, is_new] = expected.emplace(key, index);
        RC_ASSERT((found == nullptr) == is_new);
        RC_ASSERT((is_new ? index : *found) == entry->second);
        RC_ASSERT(closed.size() == expected.size());
      }
    });
  }
}

TEST(Containers, StemTableActsAsASetOfPairsWhateverTheHash) {
  for (const auto hash : {&hash_key, +[](Key) { return 0U; }}) {
    expect_property([hash](const Numbers& numbers) {
      Budget budget;
      StemTable table(budget);
      std::map<Numbers, StemTable::Index> indices;
      std::set<std::pair<Numbers, std::uint32_t>> expected;
      for (const std::uint32_t number : numbers) {
        const auto family = static_cast<std::uint32_t>(spread(number, 4));
        Numbers stem(std::size_t{key_stride} * (1 + family % 3), family);
        stem[0] = static_cast<std::uint32_t>(stem.size());
        const StemTable::Index index = table.index_of(stem.data(), hash(stem.data()));
        RC_ASSERT(index == indices.emplace(stem, index).first->second);
        RC_ASSERT(same_key(stem.data(), table[index]));
        const auto spot = static_cast<std::uint32_t>(spread(number / 5, 31));
        RC_ASSERT(table.close(index, spot) == expected.emplace(stem, spot).second);
      }
      for (const auto& [stem, spot] : expected) RC_ASSERT(!table.close(indices[stem], spot));
    });
  }
}

TEST(Containers, AStemAndItsSpotGiveTheStateBack) {
  expect_property([](std::uint32_t word, std::uint32_t y, std::uint16_t floats) {
    constexpr Length height = 1 << 24;
    const State state{.word = static_cast<std::int32_t>(spread(word, 24)),
                      .floats = floats,
                      .frontier = {static_cast<Position>(spread(y, 24)), height}};
    Numbers key(state_key::length(state, 0));
    state_key::pack(state, 0, height, key.data());
    const std::uint32_t spot = state_key::take_spot(key.data());
    RC_ASSERT(spot != SmallSets::vacant);
    State again = state_key::unpack(key.data(), 0, height, {});
    state_key::add_spot(again, spot);
    RC_ASSERT(again.word == state.word && again.floats == state.floats);
    RC_ASSERT(again.frontier.cursor == state.frontier.cursor);
  });
}

TEST(Containers, QueueActsAsAStablePriorityQueue) {
  struct Entry {
    std::int64_t priority = 0;
    std::int32_t rank = 0;
    std::size_t arrival = 0;
    auto operator<=>(const Entry&) const = default;
  };
  expect_property([](const Numbers& numbers) {
    Budget budget;
    RadixQueue<Entry> queue(budget);
    std::set<Entry> expected;
    Entry last;
    const auto pop = [&] {
      RC_ASSERT(!queue.empty());
      last = queue.pop();
      RC_ASSERT(last == expected.extract(expected.begin()).value());
      const auto after_ties = expected.lower_bound({last.priority, last.rank + 1});
      RC_ASSERT(
          std::ranges::equal(queue.ties(), std::ranges::subrange(expected.begin(), after_ties)));
    };
    for (std::size_t arrival = 0; arrival < numbers.size(); ++arrival) {
      const std::uint32_t number = numbers[arrival];
      const auto rise = static_cast<std::int64_t>(number % 2 == 0 ? 0 : spread(number / 2, 52));
      const auto rank = static_cast<std::int32_t>(spread(number / 7, 20));
      const Entry entry{last.priority + rise, rank + (rise == 0 ? last.rank : 0), arrival};
      queue.push(entry);
      expected.insert(entry);
      if (number % 3 == 0) pop();
    }
    while (!expected.empty()) pop();
    RC_ASSERT(queue.empty());
  });
}

TEST(Containers, PagesInUseNeverOverlapAndFreeOnesAreUsedAgain) {
  expect_property([](const Numbers& numbers) {
    Budget budget;
    PageDepot depot(budget);
    PagePool pool(depot);
    const auto take_all_and_give_back = [&] {
      std::vector<PagePool::Page> pages;
      for (const std::uint32_t number : numbers) {
        const std::size_t words = 1 + spread(number, 14);
        const PagePool::Page page = pool.take(words);
        RC_ASSERT(page.size() >= words);
        pages.push_back(number % 2 == 0 ? page : page.first(words));
      }
      std::ranges::sort(pages, {}, &PagePool::Page::data);
      for (std::size_t index = 1; index < pages.size(); ++index) {
        RC_ASSERT(pages[index - 1].data() + pages[index - 1].size() <= pages[index].data());
      }
      for (const PagePool::Page page : pages) pool.give_back(page);
      return budget.peak_bytes();
    };
    const std::uint64_t first_peak = take_all_and_give_back();
    RC_ASSERT(take_all_and_give_back() == first_peak);
  });
}

TEST(Containers, PagesThatOnePoolTakesAndAnotherGivesBackAreUsedAgain) {
  Budget budget;
  PageDepot depot(budget);
  PagePool taker(depot);
  PagePool giver(depot);
  const auto pass_pages = [&] {
    for (int page = 0; page < 1000; ++page) giver.give_back(taker.take(1));
    return budget.peak_bytes();
  };
  const std::uint64_t first_peak = pass_pages();
  EXPECT_EQ(pass_pages(), first_peak);
}

TEST(Containers, KeysAreTheSameOnlyIfEveryWordIs) {
  expect_property([](Numbers key, std::uint32_t place) {
    key.resize((key.size() / key_stride + 1) * key_stride);
    key[0] = static_cast<std::uint32_t>(key.size());
    Numbers other = key;
    RC_ASSERT(same_key(key.data(), other.data()));
    RC_ASSERT(hash_key(key.data()) == hash_key(other.data()));
    other[1 + place % (key.size() - 1)] ^= 1U << place % 32;
    RC_ASSERT(!same_key(key.data(), other.data()));
  });
}

TEST(Containers, BothWordScansCountTheWordsThatFit) {
  expect_property([](Numbers widths, std::uint32_t origin, std::uint32_t number) {
    widths.resize(scan_width);
    const auto room = static_cast<std::int32_t>(spread(number, 24));
    Numbers edges;
    std::int64_t reach = 0;
    int fitting = 0;
    for (const std::uint32_t width : widths) {
      reach += static_cast<std::int64_t>(spread(width, 25));
      edges.push_back(static_cast<std::uint32_t>(origin + reach));
      fitting += reach <= room ? 1 : 0;
    }
    RC_ASSERT(portable_scan(edges.data(), origin, room) == fitting);
    RC_ASSERT(fastest_scan()(edges.data(), origin, room) == fitting);
  });
}

}  // namespace
}  // namespace flotilla::engine
