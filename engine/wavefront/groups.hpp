// Sorts records into groups that can take their steps together.
#pragma once

#include <cstdint>

#include "engine/memory/closed_set.hpp"
#include "engine/wavefront/records.hpp"

namespace flotilla::engine {

struct Group {
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  Record* record;  ///< the highest in its column
  std::uint32_t others = none;

  /// Whether it is one partial layout, or a pair of mirror images.
  [[nodiscard]] bool is_single() const { return others == none && !record->is_bundle; }
};

class Groups {
 public:
  explicit Groups(Budget& budget) : list(budget), budget_(&budget), others_(budget) {}

  /// Of records with equal keys, it keeps one with the best histories (Lemma 3.1). None may be a
  /// bundle. `seen` is only for scratch.
  void of_equals(Records& records, ClosedSet& seen);
  /// A group is all the records whose keys differ only in how low they stand in the column.
  void of_shifts(Records& records, Length column_height, ClosedSet& seen);

  template <class Use>
  void for_each_record(const Group& group, Use use) const {
    use(*group.record);
    for (std::uint32_t at = group.others; at != Group::none; at = others_[at].others) {
      use(*others_[at].record);
    }
  }

  Buffer<Group> list;  ///< in the order of their first records

 private:
  template <class Hash, class Same>
  void sort(Records& records, ClosedSet& seen, Hash hash, Same same);

  Budget* budget_;
  Buffer<Group> others_;  // each links to the next of its group
};

}  // namespace flotilla::engine
