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

/// In place of a table, where no drop comes twice.
struct NewEntries {
  std::uint32_t entry_for(std::int32_t drop) {
    drops[count] = drop;
    return count++;
  }

  std::int32_t* drops;
  std::uint32_t count = 0;
};

std::size_t padded(std::size_t count, std::size_t stride) {
  return (count + stride - 1) / stride * stride;
}

/// Offers each matched history of `arriving`, with `increment` added, to its entry of `merged`.
void keep_better(History* merged, const History* arriving, std::span<const Match> matches,
                 const Increment& increment, std::int32_t word, const MemberLoops& loops,
                 const MergeOutput& output) {
  if (arriving == nullptr) return;
  constexpr std::size_t most = MemberLoops::most_at_once;
  for (std::size_t first = 0; first < matches.size(); first += most) {
    const auto some = matches.subspan(first, std::min(most, matches.size() - first));
    std::uint64_t won = loops.offer(merged, arriving, some, {increment.cost, increment.rank});
    const Choice choice = increment.choice;
    if (choice.is_plain_line()) continue;
    // Only a history that wins needs a place in the trail.
    Trail::Writer writer = output.writer;
    for (; won != 0; won &= won - 1) {
      Trail::Index& trail = merged[some[std::countr_zero(won)].merged].trail;
      trail = writer.after(output.trail, trail, word, choice);
    }
    output.writer = writer;
  }
}

}  // namespace

Bundle Merger::merge(const Groups& groups, const Group& group, bool is_own_image,
                     const MemberLoops& loops, const MergeOutput& output) {
  // 1. Find an entry for each height.
  std::size_t members = 0;
  bool any_is_mirrored = false;
  bool any_is_split = false;
  arrivals_.clear();
  groups.for_each_record(group, [&](Record& record) {
    arrivals_.push_back({&record, 0, 0});
    members += record.is_bundle ? record.bundle().count : 1;
    any_is_split |= record.is_bundle && record.bundle().is_one_image;
    any_is_mirrored |= record.is_bundle ? record.bundle().members.mirrored != nullptr
                                        : record.histories().mirrored.exists();
  });
  make_room(members, arrivals_.size());
  const Length top = group.record->y();
  count_ = arrivals_.size() == 1 ? match(NewEntries{drops_.begin()}, top, loops)
                                 : match(Table(*this), top, loops);

  // 2. Keep the best histories of each.
  const bool has_images = any_is_mirrored && !is_own_image;
  const std::size_t side = padded(count_, MemberLoops::history_stride);
  const std::size_t histories = has_images ? 2 * side : side;
  const std::size_t numbers = padded(count_, member_stride);
  const auto [direct, drops] = output.store.take(output.pool, histories, 2 * numbers);
  History* mirrored = has_images ? direct + side : direct;
  std::fill_n(direct, histories, History());
  for (const Arrival& arrival : arrivals_) offer(arrival, direct, mirrored, loops, output);
  const Merit least = loops.least_merit({direct, histories});
  if (least.cost == unbounded) return {};

  // 3. Write what the members' tests read.
  std::int32_t* excesses = drops + numbers;
  std::fill_n(drops + numbers - member_stride, member_stride, 0);
  std::fill_n(excesses + numbers - member_stride, member_stride, most_excess + 1);
  Census census{.count = static_cast<std::int32_t>(count_)};
  for (std::size_t entry = 0; entry < count_; ++entry) {
    census.most_drop = std::max(census.most_drop, drops[entry] = drops_[entry]);
  }
  census.most_excess = loops.find_excesses({direct, side}, mirrored, least.cost, excesses);
  const Members merged{drops,        excesses,
                       direct,       has_images ? mirrored : nullptr,
                       census.count, {.most_drop = census.most_drop}};
  // Half of a bundle of pairs may leave entries with no history, which are no members.
  return {merged, any_is_split ? loops.census(merged) : census, least};
}

void Merger::make_room(std::size_t members, std::size_t records) {
  constexpr std::size_t least_slots = 2048;
  first_stamp_ += std::exchange(count_, 0);
  if (const std::size_t needed = members + records * MemberLoops::history_stride;
      needed > drops_.size()) {
    drops_.assign(std::bit_ceil(needed), 0);
    matches_.assign(std::bit_ceil(needed), {});
  }
  const std::size_t slots = std::max(least_slots, std::bit_ceil(members * 2));
  if (slots > by_drop_.size() || first_stamp_ > ~std::uint32_t{0} / 2) {
    by_drop_.assign(slots, 0);
    first_stamp_ = 1;
  }
  hash_shift_ = 32 - std::countr_zero(slots);
}

/// Returns how many entries there are.
template <class Entries>
std::uint32_t Merger::match(Entries entries, Length top, const MemberLoops& loops) {
  Match* next = matches_.begin();
  for (Arrival& arrival : arrivals_) {
    const Match* first = next;
    const std::int32_t shift = arrival.record->y() - top;
    if (arrival.record->is_bundle) {
      const Members& members = arrival.record->bundle().members;
      loops.for_each(members, [&, drops = members.drops](std::int32_t entry) {
        *next++ = {static_cast<std::uint32_t>(entry), entries.entry_for(drops[entry] + shift)};
      });
    } else {
      *next++ = {0, entries.entry_for(shift)};
    }
    arrival.first = static_cast<std::uint32_t>(first - matches_.begin());
    arrival.count = static_cast<std::uint32_t>(next - first);
    next = std::fill_n(next, MemberLoops::history_stride - 1, Match(next[-1]));
  }
  return entries.count;
}

inline void Merger::offer(const Arrival& arrival, History* direct, History* mirrored,
                          const MemberLoops& loops, const MergeOutput& output) {
  const std::span<const Match> matches(&matches_[arrival.first], arrival.count);
  if (!arrival.record->is_bundle) {
    direct[matches.front().merged].keep_better(arrival.record->histories().direct);
    mirrored[matches.front().merged].keep_better(arrival.record->histories().mirrored);
    return;
  }
  const BundleTail& tail = arrival.record->bundle();
  keep_better(direct, tail.members.direct, matches, tail.direct, tail.word, loops, output);
  keep_better(mirrored, tail.members.mirrored, matches, tail.mirrored, tail.word, loops, output);
}

}  // namespace flotilla::engine
