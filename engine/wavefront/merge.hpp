// Merges a group of records into one bundle, which has the best histories at each height.
#pragma once

#include <cstdint>

#include "engine/wavefront/groups.hpp"
#include "engine/wavefront/member_store.hpp"
#include "engine/wavefront/sieve.hpp"

namespace flotilla::engine {

struct Bundle {
  Members members;
  Census census;
  Merit least;  ///< the cost of an excess of 0, and the least style rank
};

/// Where a merge leaves what lasts.
struct MergeOutput {
  PagePool& pool;
  MemberStore& store;
  Trail& trail;
  Trail::Writer& writer;
};

class Merger {
 public:
  explicit Merger(Budget& budget)
      : drops_(budget), direct_(budget), mirrored_(budget), matches_(budget), by_drop_(budget) {}

  /// Drops count from the group's highest record. If that `is_own_image`, the bundle gets only
  /// direct histories.
  Bundle merge(const Groups& groups, const Group& group, bool is_own_image, const Sieve& sieve,
               const MergeOutput& output);

 private:
  /// A member that arrives, and the entry of the merged bundle that stands at its height.
  struct Match {
    std::uint32_t arriving;
    std::uint32_t merged;
  };
  class Table;

  void make_room(std::size_t arrivals);
  void add_single(const Histories& single, std::int32_t drop, History* mirrored);
  std::span<const Match> match(const Members& members, std::int32_t shift, const Sieve& sieve);
  void open_entries(std::uint32_t count);
  std::size_t drop_empty_entries();
  Bundle store(std::size_t count, const MergeOutput& output);

  // The merged bundle's entries so far.
  Buffer<std::int32_t> drops_;
  Buffer<History> direct_;
  Buffer<History> mirrored_;
  std::uint32_t count_ = 0;
  bool has_images_ = false;

  Buffer<Match> matches_;
  Buffer<std::uint32_t> by_drop_;  // the slots of a Table
  std::uint32_t first_stamp_ = 1;
  int hash_shift_ = 0;
};

}  // namespace flotilla::engine
