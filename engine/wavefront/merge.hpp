// Merges a group of records into one bundle, which has the best histories at each height.
#pragma once

#include <cstdint>

#include "engine/wavefront/groups.hpp"
#include "engine/wavefront/member_loops.hpp"
#include "engine/wavefront/member_store.hpp"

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
      : arrivals_(budget), matches_(budget), drops_(budget), by_drop_(budget) {}

  /// Drops count from the group's highest record. If that `is_own_image`, the bundle gets only
  /// direct histories.
  Bundle merge(const Groups& groups, const Group& group, bool is_own_image,
               const MemberLoops& loops, const MergeOutput& output);

 private:
  class Table;
  /// A record of the group, and where its matches are.
  struct Arrival {
    Record* record;
    std::uint32_t first;
    std::uint32_t count;
  };

  void make_room(std::size_t members, std::size_t records);
  template <class Entries>
  std::uint32_t match(Entries entries, Length top, const MemberLoops& loops);
  void offer(const Arrival& arrival, History* direct, History* mirrored, const MemberLoops& loops,
             const MergeOutput& output);

  Buffer<Arrival> arrivals_;
  Buffer<Match> matches_;
  Buffer<std::int32_t> drops_;  // of the merged bundle's entries
  std::uint32_t count_ = 0;

  Buffer<std::uint32_t> by_drop_;  // the slots of a Table
  std::uint32_t first_stamp_ = 1;
  int hash_shift_ = 0;
};

}  // namespace flotilla::engine
