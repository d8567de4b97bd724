#include "engine/wavefront/merge.hpp"

#include <algorithm>
#include <bit>

namespace flotilla::engine {

/// Finds the entry for a drop by hashing, since heights need have no common divisor. A slot holds
/// an entry's index plus the first stamp, so raising that empties the table.
///
/// It is a copy of the merger's fields, which the compiler can keep in registers.
class Merger::Table {
 public:
  explicit Table(Merger& merger)
      : count(merger.count_),
        drops_(merger.drops_.begin()),
        slots_(merger.by_drop_.begin()),
        first_stamp_(merger.first_stamp_),
        shift_(merger.hash_shift_) {}

  /// Whether a drop is new cannot be foreseen, so that takes no branch.
  std::uint32_t entry_for(std::int32_t drop) {
    constexpr std::uint32_t golden_ratio = 0x9E3779B9;
    drops_[count] = drop;
    for (std::uint32_t slot = static_cast<std::uint32_t>(drop) * golden_ratio >> shift_;;
         slot = (slot + 1) & (~std::uint32_t{0} >> shift_)) {
      const std::uint32_t entry = std::min(slots_[slot] - first_stamp_, count);
      if (drops_[entry] != drop) [[unlikely]]
        continue;
      slots_[slot] = first_stamp_ + entry;
      count += entry == count ? 1 : 0;
      return entry;
    }
  }

  std::uint32_t count;

 private:
  std::int32_t* drops_;
  std::uint32_t* slots_;
  std::uint32_t first_stamp_;
  int shift_;
};

namespace {

/// Offers each matched history of `arriving`, with `increment` added, to its entry of `merged`.
template <class Matches>
void keep_better(History* merged, const History* arriving, Matches matches, Increment increment,
                 std::int32_t word, const MergeOutput& output) {
  if (arriving == nullptr) return;
  const auto for_each_better = [&](auto trail_after) {
    for (const auto match : matches) {
      const History past = arriving[match.arriving];
      if (!past.exists()) continue;
      const Merit merit = past.merit() + Merit{increment.cost, increment.rank};
      History& kept = merged[match.merged];
      if (merit < kept.merit()) kept = {merit.cost, merit.rank, trail_after(past.trail)};
    }
  };
  if (increment.choice.is_plain_line()) {
    return for_each_better([](Trail::Index trail) { return trail; });
  }
  // Only a history that wins needs a place in the trail.
  Trail::Writer writer = output.writer;
  for_each_better([&](Trail::Index trail) {
    return writer.after(output.trail, trail, word, increment.choice);
  });
  output.writer = writer;
}

}  // namespace

Bundle Merger::merge(const Groups& groups, const Group& group, bool is_own_image,
                     const Sieve& sieve, const MergeOutput& output) {
  std::size_t arrivals = 0;
  bool any_is_mirrored = false;
  bool any_is_split = false;
  groups.for_each_record(group, [&](Record& record) {
    arrivals += record.is_bundle ? record.bundle().count : 1;
    any_is_split |= record.is_bundle && record.bundle().is_one_image;
    any_is_mirrored |= record.is_bundle ? record.bundle().members.mirrored != nullptr
                                        : record.histories().mirrored.exists();
  });
  has_images_ = any_is_mirrored && !is_own_image;
  make_room(arrivals);

  History* mirrored = has_images_ ? mirrored_.begin() : direct_.begin();
  groups.for_each_record(group, [&](Record& record) {
    const std::int32_t shift = record.y() - group.record->y();
    if (!record.is_bundle) return add_single(record.histories(), shift, mirrored);
    const BundleTail& tail = record.bundle();
    const auto matches = match(tail.members, shift, sieve);
    keep_better(direct_.begin(), tail.members.direct, matches, tail.direct, tail.word, output);
    keep_better(mirrored, tail.members.mirrored, matches, tail.mirrored, tail.word, output);
  });
  return store(any_is_split ? drop_empty_entries() : count_, output);
}

void Merger::make_room(std::size_t arrivals) {
  constexpr std::size_t least_slots = 2048;
  first_stamp_ += std::exchange(count_, 0);
  if (arrivals >= drops_.size()) {
    const std::size_t size = std::bit_ceil(arrivals + 1);
    drops_.assign(size, 0);
    direct_.assign(size, {});
    mirrored_.assign(size, {});
    matches_.assign(size, {});
  }
  const std::size_t slots = std::max(least_slots, std::bit_ceil(arrivals * 2));
  if (slots > by_drop_.size() || first_stamp_ > ~std::uint32_t{0} / 2) {
    by_drop_.assign(slots, 0);
    first_stamp_ = 1;
  }
  hash_shift_ = 32 - std::countr_zero(slots);
}

inline void Merger::add_single(const Histories& single, std::int32_t drop, History* mirrored) {
  Table table(*this);
  const std::uint32_t entry = table.entry_for(drop);
  open_entries(table.count);
  direct_[entry].keep_better(single.direct);
  mirrored[entry].keep_better(single.mirrored);
}

inline std::span<const Merger::Match> Merger::match(const Members& members, std::int32_t shift,
                                                    const Sieve& sieve) {
  Table table(*this);
  Match* next = matches_.begin();
  sieve.for_each(members, [&, drops = members.drops](std::int32_t entry) {
    *next++ = {static_cast<std::uint32_t>(entry), table.entry_for(drops[entry] + shift)};
  });
  open_entries(table.count);
  return {matches_.begin(), next};
}

inline void Merger::open_entries(std::uint32_t count) {
  const std::uint32_t first = std::exchange(count_, count);
  std::fill(direct_.begin() + first, direct_.begin() + count, History());
  if (has_images_) std::fill(mirrored_.begin() + first, mirrored_.begin() + count, History());
}

/// Returns how many are left.
std::size_t Merger::drop_empty_entries() {
  std::size_t kept = 0;
  for (std::size_t entry = 0; entry < count_; ++entry) {
    if (!direct_[entry].exists() && !(has_images_ && mirrored_[entry].exists())) continue;
    drops_[kept] = drops_[entry];
    direct_[kept] = direct_[entry];
    mirrored_[kept++] = mirrored_[entry];
  }
  return kept;
}

Bundle Merger::store(std::size_t count, const MergeOutput& output) {
  if (count == 0) return {};
  const std::size_t padded = (count + member_stride - 1) / member_stride * member_stride;
  const auto [direct, drops] =
      output.store.take(output.pool, has_images_ ? 2 * count : count, 2 * padded);
  History* mirrored = has_images_ ? direct + count : nullptr;
  std::int32_t* excesses = drops + padded;
  std::fill_n(drops + padded - member_stride, member_stride, 0);
  std::fill_n(excesses + padded - member_stride, member_stride, most_excess + 1);
  std::copy_n(drops_.begin(), count, drops);

  Merit least = History().merit();
  const auto copy = [&](const History* from, History* to) {
    for (std::size_t entry = 0; entry < count; ++entry) {
      const History history = to[entry] = from[entry];
      least = {std::min(least.cost, history.cost), std::min(least.rank, history.rank)};
    }
  };
  copy(direct_.begin(), direct);
  if (has_images_) copy(mirrored_.begin(), mirrored);

  Census census{.count = static_cast<std::int32_t>(count)};
  const History* other = has_images_ ? mirrored : direct;
  for (std::size_t entry = 0; entry < count; ++entry) {
    const Cost excess = std::min(direct[entry].cost, other[entry].cost) - least.cost;
    const auto capped = static_cast<std::int32_t>(std::min<Cost>(excess, most_excess));
    census.most_drop = std::max(census.most_drop, drops[entry]);
    census.most_excess = std::max(census.most_excess, excesses[entry] = capped);
  }
  return {{drops, excesses, direct, mirrored, census.count, {.most_drop = census.most_drop}},
          census,
          least};
}

}  // namespace flotilla::engine
